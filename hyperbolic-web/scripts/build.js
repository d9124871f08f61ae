// Builds the module, the script that holds it, and their types. It needs Rust's target for WebAssembly, and xz.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

import { build, transformSync } from "esbuild";

import { TARGET, crates } from "./crates.js";
import { BUILT, PACKAGE, SCRIPT, STAMP, WORKSPACE } from "./paths.js";
import { stamp } from "./stamp.js";

const SCRATCH = join(WORKSPACE, "target", "hyp-tree");
/** A hint to inline is meant for native code. At LLVM's usual 325, the module is a twentieth larger. */
const LESS_INLINING = "-Cllvm-args=-inlinehint-threshold=100";
/** The reader takes only this check, and as much memory as the dictionary has. */
const XZ = ["--stdout", "--check=crc32", "--lzma2=preset=9e,dict=2MiB,lc=4,pb=0"];

/**
 * A style sheet is imported as its text, minified.
 * @type {import("esbuild").Plugin}
 */
const STYLES = {
  name: "styles",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.css$/ }, ({ path }) => ({
      contents: transformSync(readFileSync(path), { loader: "css", minify: true }).code,
      loader: "text",
    })),
};

/**
 * @param {string} program
 * @param {string[]} parameters
 * @param {Record<string, string>} variables
 * @returns {void}
 */
function run(program, parameters, variables = {}) {
  execFileSync(program, parameters, {
    cwd: WORKSPACE,
    stdio: "inherit",
    env: { ...process.env, ...variables },
  });
}

/** @returns {string} The module's file. */
function compile() {
  // Messages of panics hold the paths of sources, which must not be those of this machine.
  const registries = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");
  const folders = readdirSync(registries).map((name) => join(registries, name));
  const flags = folders.map((folder) => `--remap-path-prefix=${folder}=crates`);
  const selection = ["--locked", "--package", "hyperbolic-web", "--profile", "web", "--target", TARGET];
  run("cargo", ["build", "--quiet", ...selection, "--target-dir", SCRATCH], {
    CARGO_ENCODED_RUSTFLAGS: [...flags, "--cfg=hyptree_page", LESS_INLINING].join("\x1f"),
  });
  return join(SCRATCH, TARGET, "web", "hyperbolic_web.wasm");
}

/** @returns {string} The program wasm-bindgen, of the version that the module is built with. */
function installBindgen() {
  const version = crates().find((crate) => crate.name === "wasm-bindgen")?.version ?? "";
  const root = join(WORKSPACE, "target", `wasm-bindgen-${version}`);
  if (!existsSync(join(root, "bin"))) {
    run("cargo", [
      "install",
      "wasm-bindgen-cli",
      "--debug",
      "--version",
      version,
      "--bin",
      "wasm-bindgen",
      "--root",
      root,
    ]);
  }
  return join(root, "bin", "wasm-bindgen");
}

/**
 * wasm-bindgen's glue serves one instance, so it is put in a function that makes it anew.
 * @param {string} module
 * @returns {string} The file that `#bindings` stands for.
 */
function bind(module) {
  const stripped = ["--remove-name-section", "--remove-producers-section"];
  run(installBindgen(), [
    module,
    "--target",
    "no-modules",
    ...stripped,
    "--out-dir",
    SCRATCH,
    "--out-name",
    "glue",
  ]);
  const [glue, types] = ["glue.js", "glue.d.ts"].map((name) => readFileSync(join(SCRATCH, name), "utf8"));
  // Every page carries the module, and xz makes it a fifth smaller than gzip can.
  const packed = execFileSync("xz", [...XZ, join(SCRATCH, "glue_bg.wasm")], {
    encoding: "base64",
    maxBuffer: Infinity,
  });

  const file = join(SCRATCH, "bindings.js");
  writeFileSync(
    file,
    `export const MODULE = "${packed}";\nexport function bindings() {\n${glue}\nreturn wasm_bindgen;\n}\n`,
  );
  const exports = [
    "export type Bindings = typeof wasm_bindgen;",
    "export type Session = wasm_bindgen.Session;",
    "export type TreeInput = wasm_bindgen.TreeInput;",
    "export type OptionsInput = wasm_bindgen.OptionsInput;",
    'export type Command = Parameters<Session["command"]>[0];',
    "export const MODULE: string;",
    "export function bindings(): Bindings;",
  ];
  writeFileSync(
    join(BUILT, "bindings.d.ts"),
    `// Made by scripts/build.js.\n${types}\n${exports.join("\n")}\n`,
  );
  return file;
}

/** @returns {string} */
function notice() {
  const others = crates().filter((crate) => !crate.isOurs);
  const lines = others.map(({ name, version, licence }) => ` * ${name} ${version}: ${licence}\n`);
  return `/*! hyp-tree, under MIT OR Apache-2.0. Its WebAssembly is built with these crates:\n${lines.join("")} */`;
}

/**
 * @param {string} bindings
 * @returns {Promise<void>}
 */
async function bundle(bindings) {
  const [script] = (
    await build({
      entryPoints: [join(PACKAGE, "element", "hyp-tree.ts")],
      alias: { "#bindings": bindings },
      plugins: [STYLES],
      banner: { js: notice() },
      tsconfigRaw: {},
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      write: false,
    })
  ).outputFiles;
  if (/<\/script|<!--/i.test(script.text)) throw new Error("the script could not stand inside a page");
  writeFileSync(SCRIPT, script.text);
}

/** @returns {void} */
function declareOptions() {
  const example = ["--package", "hyperbolic-web", "--example", "options", "--target-dir", SCRATCH];
  const types = execFileSync("cargo", ["run", "--quiet", ...example], { cwd: WORKSPACE });
  writeFileSync(join(PACKAGE, "element", "options.ts"), types);
}

/** @returns {void} */
function declareTypes() {
  const [compiler, folder] = [
    join(PACKAGE, "node_modules", "typescript", "bin", "tsc"),
    join(SCRATCH, "types"),
  ];
  const declarations = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", folder];
  run(process.execPath, [compiler, "--project", PACKAGE, ...declarations]);
  for (const name of ["hyp-tree.d.ts", "options.d.ts", "react.d.ts", "types.d.ts"]) {
    copyFileSync(join(folder, name), join(BUILT, name));
  }
}

mkdirSync(BUILT, { recursive: true });
declareOptions();
await bundle(bind(compile()));
declareTypes();
writeFileSync(STAMP, `${JSON.stringify(stamp(), null, 2)}\n`);
