// Where the built files are checked in.

import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
export const WORKSPACE = join(PACKAGE, "..");
export const BUILT = join(PACKAGE, "built");
/** It lies in the crate that writes pages, so that the crate is whole when it is published. */
export const SCRIPT = join(WORKSPACE, "hyperbolic-tree", "web", "hyp-tree.js");
export const STAMP = join(BUILT, "stamp.json");
export const TYPES = ["bindings.d.ts", "hyp-tree.d.ts", "options.d.ts", "react.d.ts", "types.d.ts"];
