// Ties the built files to their sources. Compilers differ in their bytes, so the sources are hashed.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join, relative } from "node:path";

import { crates } from "./crates.js";
import { BUILT, PACKAGE, SCRIPT, TYPES, WORKSPACE } from "./paths.js";

const OWN_SOURCES = [
  "element",
  "examples",
  "scripts/build.js",
  "scripts/crates.js",
  "package-lock.json",
  "tsconfig.json",
];

/** @returns {{ sources: string, built: string }} */
export function stamp() {
  const used = crates();
  const ours = used.filter((crate) => crate.isOurs).map((crate) => join(WORKSPACE, crate.name));
  const sources = [
    join(WORKSPACE, "Cargo.toml"),
    ...ours.flatMap((folder) => [join(folder, "Cargo.toml"), join(folder, "src")]),
    ...OWN_SOURCES.map((name) => join(PACKAGE, name)),
  ];
  const versions = used.map(({ name, version }) => `${name} ${version}`);
  return {
    sources: hash(sources, versions, code),
    built: hash([SCRIPT, ...TYPES.map((name) => join(BUILT, name))], [], (text) => text),
  };
}

/**
 * @param {string[]} paths Files and folders.
 * @param {string[]} texts
 * @param {(text: string) => string} keep What counts of a file.
 * @returns {string} The same on every system, whatever its line ends.
 */
function hash(paths, texts, keep) {
  const contents = paths
    .flatMap(filesUnder)
    .flatMap((file) => [
      relative(WORKSPACE, file).replaceAll("\\", "/"),
      keep(readFileSync(file, "utf8").replaceAll("\r\n", "\n")),
    ]);
  return createHash("sha256")
    .update(JSON.stringify([texts, contents]))
    .digest("hex");
}

/**
 * Comments stand on lines of their own here, in Rust, TOML and TypeScript alike.
 * @param {string} text
 * @returns {string} Its lines that are neither blank nor comments.
 */
function code(text) {
  return text
    .replace(/^\s*\/\*[^]*?\*\/$/gm, "")
    .split("\n")
    .filter((line) => !/^\s*($|\/\/|# )/.test(line))
    .join("\n");
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => filesUnder(join(path, name)));
}
