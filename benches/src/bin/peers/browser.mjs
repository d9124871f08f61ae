// Times the pages in this directory in Chromium, and prints each measure, whether it is one of speed, and
// the seconds of both sides in each round.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { RUNS, SIDE, launch } from "./launch.mjs";

/** The milliseconds that the last tab gets to end, and the new one to start, before either is timed. */
const SETTLING = 1000;
/** A drag goes round a circle of this radius in so many frames. */
const RADIUS = 120;
const FRAMES = 90;

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ script: number, all: number }} Times */

const browser = await launch();

/**
 * Opens a page with nothing cached, and gives the seconds until its first picture is on the screen.
 * @param {string} name
 * @returns {Promise<[Page, number]>}
 */
async function open(name) {
  const page = await browser.newPage({ viewport: { width: SIDE, height: SIDE } });
  await page.waitForTimeout(SETTLING);
  // The peer logs its whole tree, which only a browser that is being driven would pay for.
  await page.addInitScript("for (const name of ['log', 'group', 'groupEnd']) console[name] = () => {};");
  await page.addInitScript(`globalThis.shown = new Promise((resolve) => addEventListener("DOMContentLoaded", async () => {
    await (globalThis.peer?.initPromise ?? document.querySelector("hyp-tree").ready);
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  }));`);
  await page.goto(pathToFileURL(resolve(`${name}.html`)).href, { timeout: 0 });
  return [page, Number(await page.evaluate("shown")) / 1000];
}

/**
 * @param {string} name
 * @returns {Promise<number>}
 */
async function firstPicture(name) {
  const [page, seconds] = await open(name);
  await page.close();
  return seconds;
}

/**
 * The seconds of a frame of a drag: in scripts, and in all that the page's thread does.
 * @param {string} name
 * @returns {Promise<Times>}
 */
async function dragFrame(name) {
  const [page] = await open(name);
  const protocol = await page.context().newCDPSession(page);
  await protocol.send("Performance.enable");
  /** @returns {Promise<Times>} */
  const spent = async () => {
    const { metrics } = await protocol.send("Performance.getMetrics");
    const named = Object.fromEntries(metrics.map((metric) => [metric.name, metric.value]));
    return { script: named.ScriptDuration, all: named.TaskDuration };
  };
  await page.mouse.move(SIDE / 2 + RADIUS, SIDE / 2);
  await page.mouse.down();
  // The first turn warms the compiler up.
  await turn(page);
  const before = await spent();
  await turn(page);
  const after = await spent();
  await page.close();
  return { script: (after.script - before.script) / FRAMES, all: (after.all - before.all) / FRAMES };
}

/**
 * @param {Page} page
 * @returns {Promise<void>}
 */
async function turn(page) {
  for (let frame = 1; frame <= FRAMES; frame += 1) {
    const angle = (2 * Math.PI * frame) / FRAMES;
    await page.mouse.move(SIDE / 2 + RADIUS * Math.cos(angle), SIDE / 2 + RADIUS * Math.sin(angle));
    await page.evaluate("new Promise(requestAnimationFrame)");
  }
}

/** @type {Record<string, number>[]} */
const runs = [];
for (let run = 0; run < RUNS; run += 1) {
  const peerOpens = await firstPicture("peer-100000");
  const smallOpens = await firstPicture("ours-100000");
  const largeOpens = await firstPicture("ours-1000000");
  const { script: peerScript, all: peerAll } = await dragFrame("peer-10000");
  const { script: ourScript, all: ourAll } = await dragFrame("ours-1000000");
  runs.push({ peerOpens, smallOpens, largeOpens, peerScript, ourScript, peerAll, ourAll });
}
await browser.close();

/** @type {(other: string, ours: string) => number[][]} */
const rounds = (other, ours) => runs.map((run) => [run[other], run[ours]]);
console.log(JSON.stringify([
  ["First picture at 100,000 nodes: speed against d3-hypertree", true, rounds("peerOpens", "smallOpens")],
  ["First picture at a million nodes: time against 100,000", false, rounds("smallOpens", "largeOpens")],
  ["Script time of a drag at a million nodes: time against d3-hypertree at 10,000", false, rounds("peerScript", "ourScript")],
  ["The same with layout and painting", false, rounds("peerAll", "ourAll")],
]));
