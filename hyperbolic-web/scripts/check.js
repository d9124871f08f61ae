// Fails if the built files are not those of the sources beside them.

import { readFileSync } from "node:fs";

import { STAMP } from "./paths.js";
import { stamp } from "./stamp.js";

/** @type {ReturnType<typeof stamp>} */
const recorded = JSON.parse(readFileSync(STAMP, "utf8"));
const found = stamp();
if (found.sources !== recorded.sources || found.built !== recorded.built) {
  const cause = found.sources === recorded.sources ? "has been edited" : "was built from other sources";
  console.error(
    `The web module ${cause}. Run \`npm ci && npm run build\` in hyperbolic-web, and commit the result.`,
  );
  process.exitCode = 1;
}
