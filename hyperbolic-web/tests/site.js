// Someone else's site, with the package that `npm pack` builds.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after } from "node:test";

import { PACKAGE } from "../scripts/paths.js";
import { DESKTOP, folder, tab, write } from "./harness.js";
import { ZOO } from "./samples.js";

export const run = (program, parameters, cwd = folder) =>
  execFileSync(program, parameters, { cwd, encoding: "utf8" });
const archive = run("npm", ["pack", "--silent", "--pack-destination", folder], PACKAGE).trim();
write("package.json", '{ "type": "module" }');
run("npm", ["install", "--silent", "--offline", "--no-audit", `./${archive}`]);

export const files = {
  "/hyp-tree.js": ["text/javascript", readFileSync(join(folder, "node_modules/hyp-tree/built/hyp-tree.js"))],
  "/zoo.json": ["application/json", JSON.stringify(ZOO)],
  "/broken.json": ["application/json", '{"name": '],
};
/** A strict site: no inline script or style, and no markup from text. */
const POLICY =
  "default-src 'self'; img-src data:; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
const server = createServer((request, response) => {
  const [type, body] = files[request.url];
  const headers = { "content-type": type, "content-security-policy": POLICY };
  void Promise.resolve(body).then((bytes) => response.writeHead(200, headers).end(bytes));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
after(() => server.close());
export const origin = `http://127.0.0.1:${server.address().port}`;

export async function site(body, script = "hyp-tree.js") {
  const head = '<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,">';
  files["/"] = ["text/html", `${head}<script type="module" src="${script}"></script>${body}`];
  const page = await tab({ ...DESKTOP, viewport: { width: 800, height: 1000 } }, (address) =>
    address.startsWith(origin),
  );
  await page.goto(origin);
  return page;
}

export async function show(tree, data, options) {
  await tree.run((element, given) => Object.assign(element, given).ready, { data, options });
  return tree;
}

/** Each edge of a picture as `parent>child`, in order. */
export function edges({ nodes }) {
  return nodes.map(({ name, parent }) => `${nodes.find((it) => it.id === parent)?.name}>${name}`).sort();
}
