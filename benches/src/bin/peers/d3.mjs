// Prints the best seconds of d3-hierarchy's tidy tree and of d3-hypertree's layout on parents.json.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const { hierarchy, tree } = await import("d3-hierarchy");
// The package's own entry point does not load, so this takes the module that holds the layout.
const layouts = "d3-hypertree/dist/js/models/n/n-layouts.js";
/** @type {{ layoutBergé(root: object, step: number): void, setZ(node: object, z: object): void }} */
const { layoutBergé, setZ } = require(layouts);

/**
 * The least seconds of at least three runs, and of as many as fit in two seconds.
 * @param {() => unknown} work
 * @returns {number}
 */
function best(work) {
  const begun = performance.now();
  let least = Infinity;
  for (let runs = 0; runs < 3 || performance.now() - begun < 2000; runs += 1) {
    const start = performance.now();
    work();
    least = Math.min(least, performance.now() - start);
  }
  return least / 1000;
}

/** @type {(number | null)[]} */
const parents = JSON.parse(readFileSync("parents.json", "utf8"));
/** @type {number[][]} */
const children = parents.map(() => []);
parents.forEach((parent, node) => parent !== null && children[parent].push(node));
const root = hierarchy(0, (node) => children[node]).count();
const tidy = best(() => tree()(root));

root.each((node) => Object.assign(node, { precalc: { layoutWeight: node.value } }));
Object.assign(root, { layout: { wedge: { α: 0, Ω: 1.999 * Math.PI, L: 0 } } });
setZ(root, { re: 0, im: 0 });
console.log(JSON.stringify([tidy, best(() => layoutBergé(root, 0.2))]));
