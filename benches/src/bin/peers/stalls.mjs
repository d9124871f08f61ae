// For each thing that a reader or a script may do to a million nodes, prints the seconds of the page's longest
// task in each round.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { RUNS, SIDE, launch } from "./launch.mjs";

/** The milliseconds that an action gets to end, with its flight. */
const ENDING = 2500;
/** Rows of a random tree, with a name, a category and a number. */
const ROWS = `globalThis.rows = Array.from({ length: 1e6 }, (_, id) => ({
  id, parent: id ? Math.floor(Math.random() * id) : null, name: "Person " + id, team: "t" + (id % 30), pay: id % 977,
}));`;
/** Notes the longest task. A browser reports none of less than 50 ms. */
const WATCH = `globalThis.tree = document.querySelector("hyp-tree");
new PerformanceObserver((tasks) => {
  globalThis.longest = Math.max(globalThis.longest, ...tasks.getEntries().map((task) => task.duration));
}).observe({ type: "longtask" });`;

/** @typedef {(page: import("playwright-core").Page) => Promise<unknown>} Action */

/** @type {(name: string) => Action} */
const click = (name) => (page) => page.getByRole("button", { name, exact: true }).click();
/** @type {(text: string) => Action} */
const type = (text) => (page) => page.getByRole("combobox").pressSequentially(text, { delay: 150 });
/** @type {(key: string) => Action} */
const press = (key) => (page) => page.keyboard.press(key);
/** @type {(properties: string) => Action} */
const set = (properties) => (page) => page.evaluate(`Object.assign(tree, ${properties}).ready`);

/** @type {[string, Action][]} Those without a name only lead on to the next. */
const ACTIONS = [
  ["To the ball", click("Ball")],
  ["To the cylinders", click("Cylinders")],
  ["", click("Disk")],
  ["Typing a search", type("n000987654")],
  ["Flying to a match", press("Enter")],
  ["", (page) => press("Escape")(page).then(() => press("Home")(page))],
  ["", press("ArrowRight")],
  ["Showing only the largest branch", press("o")],
  ["", press("w")],
  ["", (page) => page.evaluate(ROWS)],
  ["Loading 500,000 rows", set("{ data: rows.slice(0, 5e5) }")],
  ["Loading a million rows", set("{ data: rows }")],
  ["Colouring by a column", set('{ options: { colorBy: "team" } }')],
  ["Searching for a value of it", (page) => page.getByRole("combobox").fill("team=t7")],
  ["", press("Escape")],
  ["Weighing by a column", set('{ options: { weight: "pay" } }')],
  ["", (page) => press("Home")(page).then(() => press("ArrowRight")(page))],
  ["Showing only the largest branch, with its ids and columns", press("o")],
];

const browser = await launch();
/** @type {Map<string, number[]>} */
const stalls = new Map();
for (let run = 0; run < RUNS; run += 1) {
  const page = await browser.newPage({ viewport: { width: SIDE, height: SIDE } });
  await page.goto(pathToFileURL(resolve("ours-1000000.html")).href);
  await page.evaluate(`${WATCH} tree.ready`);
  await page.waitForTimeout(ENDING);
  for (const [name, act] of ACTIONS) {
    await page.evaluate("globalThis.longest = 0");
    await act(page);
    await page.waitForTimeout(ENDING);
    if (name) stalls.set(name, [...(stalls.get(name) ?? []), Number(await page.evaluate("longest")) / 1000]);
  }
  await page.close();
}
await browser.close();
console.log(JSON.stringify([...stalls]));
