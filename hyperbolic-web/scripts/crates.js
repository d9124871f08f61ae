// The crates that the module is built from.

import { execFileSync } from "node:child_process";

import { WORKSPACE } from "./paths.js";

export const TARGET = "wasm32-unknown-unknown";

/** @typedef {{ name: string, version: string, licence: string, isOurs: boolean }} Crate */

/** @returns {Crate[]} */
export function crates() {
  const selection = [
    "--locked",
    "--package",
    "hyperbolic-web",
    "--target",
    TARGET,
    "--edges",
    "normal,no-proc-macro",
  ];
  const format = ["--prefix", "none", "--no-dedupe", "--format", "{p}|{l}"];
  const tree = execFileSync("cargo", ["tree", ...selection, ...format], { cwd: WORKSPACE, encoding: "utf8" });
  return [...new Set(tree.trim().split(/\r?\n/))].sort().map((line) => {
    const [description, licence] = line.split("|");
    // Only a crate of the workspace is followed by its folder.
    const [name, version, folder] = description.split(" ");
    return { name, version: version.slice("v".length), licence, isOurs: folder !== undefined };
  });
}
