// A browser, the command, and a folder for pages. Every page is watched for errors and requests.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";

import { WORKSPACE } from "../scripts/paths.js";
import { HYPTREE, IS_FIREFOX, launch } from "../scripts/programs.js";

export const DESKTOP = { viewport: { width: 1000, height: 700 }, reducedMotion: "reduce" };
export const PHONE = {
  ...DESKTOP,
  viewport: { width: 360, height: 640 },
  deviceScaleFactor: 3,
  isMobile: true,
  hasTouch: true,
};
/** For the tests that need fingers, or another thing that only Chromium can be made to do. */
export const IN_CHROMIUM = { skip: IS_FIREFOX };
export const folder = mkdtempSync(join(tmpdir(), "hyp-tree-"));

const browser = await launch();
const complaints = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(complaints.splice(0), []);
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function sample(name) {
  return join(WORKSPACE, "examples", "data", name);
}

export function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Runs `hyptree render`, and gives the path of its output. */
export function render(input, output, ...flags) {
  execFileSync(HYPTREE, ["render", input, "-o", join(folder, output), ...flags], { stdio: "pipe" });
  return join(folder, output);
}

/** The same for `hyptree diff`. */
export function diff(inputs, output, ...flags) {
  execFileSync(HYPTREE, ["diff", ...inputs, "-o", join(folder, output), ...flags], { stdio: "pipe" });
  return join(folder, output);
}

/** A tab in which a request for anything but the given addresses, or a console error, fails the test. */
export async function tab(device, isExpected) {
  const context = await browser.newContext(IS_FIREFOX ? { viewport: device.viewport } : device);
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  page.on("pageerror", (error) => complaints.push(`error: ${error.stack}`));
  page.on("dialog", (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) complaints.push(`console: ${message.text()}`);
  });
  context.on("request", (request) => {
    const address = request.url();
    if (!/^(data|blob):/.test(address) && !isExpected(address)) complaints.push(`request: ${address}`);
  });
  return page;
}

/** Opens a file with the network off. It may lead to the files `others`. */
export async function open(file, { device = DESKTOP, hash = "", others = [] } = {}) {
  const addresses = [file, ...others].map((it) => pathToFileURL(it).href);
  const page = await tab({ ...device, offline: true }, (address) =>
    addresses.includes(address.split("#")[0]),
  );
  await page.goto(addresses[0] + hash);
  const tree = new Tree(page);
  if (device.javaScriptEnabled !== false) await tree.run((element) => element.ready);
  return tree;
}

/** One element in a tab. */
export class Tree {
  constructor(page, selector = "hyp-tree") {
    this.page = page;
    this.element = page.locator(selector);
  }

  run(work, argument) {
    return this.element.evaluate(work, argument);
  }

  picture() {
    return this.run((element) => element.picture());
  }

  focus() {
    return this.run((element) => element.focused.name);
  }

  hash() {
    return this.page.evaluate(() => location.hash);
  }

  button(name) {
    return this.element.getByRole("button", { name, exact: true });
  }

  get search() {
    return this.element.getByRole("combobox", { name: "Search" });
  }

  get card() {
    return this.element.getByRole("region", { name: "Details" });
  }

  async isDrawn(name) {
    return (await this.picture()).nodes.some((node) => node.name === name);
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The middle of a text of a legend, in the window. */
  async caption(text) {
    const [{ captions }, box] = [await this.picture(), await this.element.boundingBox()];
    const [from, , to] = captions.find((it) => it.text.match(text)).box;
    return [box.x + (from[0] + to[0]) / 2, box.y + (from[1] + to[1]) / 2];
  }

  /** Where a node is drawn, in the window. */
  async place(name) {
    const [{ nodes }, box] = [await this.picture(), await this.element.boundingBox()];
    const node = nodes.find((it) => it.name === name);
    assert.ok(node, `${name} is not drawn`);
    return [box.x + node.x, box.y + node.y];
  }

  async click(name) {
    await this.page.mouse.click(...(await this.place(name)));
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Moves some fingers, each from one point to another. */
  async touch(...strokes) {
    const protocol = await this.page.context().newCDPSession(this.page);
    const send = (type, touchPoints) => protocol.send("Input.dispatchTouchEvent", { type, touchPoints });
    const at = (part) =>
      strokes.map(([from, to], id) => ({
        id,
        x: from[0] + part * (to[0] - from[0]),
        y: from[1] + part * (to[1] - from[1]),
      }));
    await send("touchStart", at(0));
    for (const part of [0.25, 0.5, 0.75, 1]) await send("touchMove", at(part));
    await send("touchEnd", []);
  }

  /** The red, green, blue and opacity of the canvas's first pixel. */
  corner() {
    return this.element.locator("canvas").evaluate((canvas) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(canvas, 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data];
    });
  }
}

/** Tries until an assertion holds, for what happens a few frames later. */
export async function eventually(check) {
  for (let triesLeft = 200; ; triesLeft -= 1) {
    try {
      return await check();
    } catch (fault) {
      if (triesLeft === 0) throw fault;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export function assertNear(found, expected, tolerance = 0.5) {
  const gap = Math.hypot(found[0] - expected[0], found[1] - expected[1]);
  assert.ok(gap <= tolerance, `${found} is ${gap} from ${expected}`);
}

/** Both draw the same nodes, and the first is the second moved down by `top`. */
export function assertSameNodes(found, expected, top = 0) {
  const ids = (picture) => picture.nodes.map((node) => node.id).sort();
  assert.equal(found.focus, expected.focus);
  assert.deepEqual(ids(found), ids(expected));
  const places = new Map(expected.nodes.map((node) => [node.id, [node.x, node.y + top]]));
  found.nodes.forEach((node) => assertNear([node.x, node.y], places.get(node.id), 0.05));
}
