// The browser and the command that the tests and the screenshot use.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium, firefox } from "playwright-core";

import { WORKSPACE } from "./paths.js";

export const HYPTREE = process.env.HYPTREE ?? join(WORKSPACE, "target", "debug", "hyptree");

export const IS_FIREFOX = process.env.BROWSER_NAME === "firefox";

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  if (!IS_FIREFOX) return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium") });
  // The channel is that of a Firefox which is not Playwright's own. It cannot reduce motion for one tab.
  return firefox.launch({
    channel: "moz-firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr") ?? onPath("firefox"),
    firefoxUserPrefs: { "ui.prefersReducedMotion": 1 },
  });
}

/**
 * @param {string} program
 * @returns {string | undefined}
 */
function onPath(program) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}
