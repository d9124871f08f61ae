// Puts the checked-in script where the package offers it.

import { copyFileSync } from "node:fs";
import { join } from "node:path";

import { BUILT, SCRIPT } from "./paths.js";

copyFileSync(SCRIPT, join(BUILT, "hyp-tree.js"));
