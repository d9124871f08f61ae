// The browser that the pages are timed in.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { env } from "node:process";

import { chromium } from "playwright-core";

export const RUNS = 5;
export const SIDE = 800;

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  const folders = (env.PATH ?? "").split(delimiter);
  const executablePath = env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  return chromium.launch({ executablePath });
}
