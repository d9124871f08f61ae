// Prints d3-hierarchy's radial tidy tree of parents.json as a table. Node i is called ni.
import { readFileSync } from "node:fs";
import { hierarchy, tree } from "d3-hierarchy";

/** @type {(number | null)[]} */
const parents = JSON.parse(readFileSync("parents.json", "utf8"));
/** @type {number[][]} */
const children = parents.map(() => []);
parents.forEach((parent, node) => parent !== null && children[parent].push(node));

// The separation is the one that d3's manual advises for a radial tree.
const layout = tree()
  .size([2 * Math.PI, 1])
  .separation((a, b) => (a.parent === b.parent ? 1 : 2) / a.depth);
/** @type {import("d3-hierarchy").HierarchyNode<unknown>} */
const root = hierarchy(/** @type {unknown} */ (0), (node) => children[Number(node)]);
const rows = layout(root)
  .descendants()
  .map(({ data, x: angle, y: radius }) => `n${data},${radius * Math.cos(angle)},${radius * Math.sin(angle)}`);
console.log(["id,x,y", ...rows].join("\n"));
