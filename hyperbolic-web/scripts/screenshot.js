// Takes the manual's picture of the page.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { WORKSPACE } from "./paths.js";
import { HYPTREE, launch } from "./programs.js";

/** The milliseconds in which the picture comes to rest. */
const SETTLING = 1000;

const file = join(WORKSPACE, "target", "animals.html");
execFileSync(HYPTREE, ["render", join(WORKSPACE, "examples", "data", "animals.nwk"), "-o", file]);

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1240, height: 680 }, deviceScaleFactor: 1.25 });
await page.goto(`${pathToFileURL(file).href}#focus=Mammals`);
await page.getByRole("button", { name: "children" }).click();
await page.getByRole("combobox").fill("whale");
await page.waitForTimeout(SETTLING);
await page.screenshot({ path: join(WORKSPACE, "docs", "pictures", "page.png") });
await browser.close();
