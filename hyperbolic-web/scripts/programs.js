// The browser and the command that the tests and the screenshot use.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

import { WORKSPACE } from "./paths.js";

export const HYPTREE = process.env.HYPTREE ?? join(WORKSPACE, "target", "debug", "hyptree");

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? candidates.find(existsSync) });
}
