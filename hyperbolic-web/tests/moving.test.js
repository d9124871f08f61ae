// The pointer, fingers and keys, on a page that the command wrote.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import {
  DESKTOP,
  PHONE,
  assertNear,
  assertSameNodes,
  eventually,
  open,
  render,
  sample,
  write,
} from "./harness.js";
import { ZOO } from "./samples.js";

const zoo = render(write("zoo.json", JSON.stringify(ZOO)), "zoo.html", "--details", "diet");
const CENTRE = [500, 350];
/** The height of each bar. */
const BAR = 44;

for (const [button, layout] of [
  ["Disk", "wedge"],
  ["Ball", "h3"],
  ["Cylinders", "cct"],
]) {
  test(`${button} keeps the focus, and puts every node where the command does`, async () => {
    const animals = sample("animals.nwk");
    const tree = await open(render(animals, "animals.html", "--focus", "Primates"));
    await tree.button(button).click();
    const flags = ["--focus", "Primates", "--layout", layout, "--size", `1000x${700 - 2 * BAR}`];
    const still = JSON.parse(readFileSync(render(animals, "animals.json", ...flags)));
    const live = await tree.picture();
    assertSameNodes(live, still, BAR);
    assert.deepEqual(Object.keys(live), Object.keys(still));
    assert.deepEqual([live.width, live.height], [1000, 700]);
    assert.ok(live.labels.length > 0.8 * still.labels.length);
    assert.equal(await tree.button(button).getAttribute("aria-pressed"), "true");
  });
}

test("a click on a node or on its label brings it to the centre", async () => {
  const tree = await open(zoo);
  await tree.click("fish");
  assertNear(await tree.place("fish"), CENTRE);
  const [from, , to] = (await tree.picture()).labels.find((label) => label.text === "pike").box;
  await tree.page.mouse.click((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
  assertNear(await tree.place("pike"), CENTRE);
});

test("a flight passes through places between its ends, unless motion is reduced", async () => {
  const distances = (element) => {
    const seen = [];
    const look = () => {
      const { x, y } = element.picture().nodes.find((node) => node.name === "fish");
      seen.push(Math.round(Math.hypot(x - 500, y - 350)));
      requestAnimationFrame(look);
    };
    const arrival = element.focusOn("fish");
    look();
    return arrival.then(() => new Promise(requestAnimationFrame)).then(() => seen);
  };
  const flown = await (
    await open(zoo, { device: { ...DESKTOP, reducedMotion: "no-preference" } })
  ).run(distances);
  assert.ok(new Set(flown).size > 2 && flown.at(-1) === 0, `${flown}`);
  assert.deepEqual(
    flown,
    flown.toSorted((a, b) => b - a),
  );
  assert.deepEqual(new Set(await (await open(zoo)).run(distances)), new Set([0]));
});

test("a drag carries the node under the pointer, and keeps the focus", async () => {
  const tree = await open(zoo);
  await tree.drag(await tree.place("birds"), [420, 300]);
  assertNear(await tree.place("birds"), [420, 300]);
  assert.equal(await tree.focus(), "zoo");
});

test("a drag with Shift turns the ball about its focus", async () => {
  const tree = await open(zoo, { hash: "#layout=h3" });
  const before = await tree.place("fish");
  await tree.page.keyboard.down("Shift");
  await tree.drag([450, 300], [560, 380]);
  assertNear(await tree.place("zoo"), CENTRE);
  assert.notDeepEqual(await tree.place("fish"), before);
});

test("the wheel and a pinch stretch the disk", async () => {
  const reach = async (tree) => {
    const [root, fish] = [await tree.place("zoo"), await tree.place("fish")];
    return Math.hypot(fish[0] - root[0], fish[1] - root[1]);
  };
  const [desktop, phone] = [await open(zoo), await open(zoo, { device: PHONE })];
  const before = [await reach(desktop), await reach(phone)];
  await desktop.page.mouse.move(...CENTRE);
  await desktop.page.mouse.wheel(0, -400);
  await phone.touch(
    [
      [140, 320],
      [110, 320],
    ],
    [
      [220, 320],
      [250, 320],
    ],
  );
  await eventually(async () => assert.ok((await reach(desktop)) > 1.15 * before[0]));
  await eventually(async () => assert.ok((await reach(phone)) > 1.15 * before[1]));
});

test("a finger drags, and its tap focuses a node and tells of it", async () => {
  const tree = await open(zoo, { device: PHONE });
  await tree.touch([await tree.place("birds"), [120, 360]]);
  await eventually(async () => assertNear(await tree.place("birds"), [120, 360]));
  await tree.page.touchscreen.tap(...(await tree.place("emu")));
  assert.match(await tree.card.innerText(), /emu[^]*diet\s+seeds[^]*zoo › birds/);
  assert.equal(await tree.focus(), "emu");
});

test("hovering tells of a node until the pointer leaves it", async () => {
  const tree = await open(zoo);
  await tree.page.mouse.move(...(await tree.place("birds")));
  assert.match(await tree.element.locator(".card").innerText(), /birds[^]*3 children · 6 below/);
  await tree.page.mouse.move(5, 350);
  assert.ok(await tree.element.locator(".card").isHidden());
});

test("the viewer's keys work as soon as the page is open", async () => {
  const tree = await open(zoo);
  const presses = [
    ["ArrowRight", "moths"],
    ["ArrowUp", "fish"],
    ["ArrowDown", "moths"],
    ["ArrowDown", "birds"],
    ["ArrowRight", "owls"],
    ["ArrowLeft", "birds"],
    ["Home", "zoo"],
    ["Backspace", "birds"],
  ];
  for (const [key, focus] of presses) {
    await tree.page.keyboard.press(key);
    await eventually(async () => assert.equal(await tree.focus(), focus));
  }
  const hasEmu = async () => (await tree.picture()).nodes.some((node) => node.name === "emu");
  for (const isShown of [false, true]) {
    await tree.page.keyboard.press("Space");
    assert.equal(await hasEmu(), isShown);
  }
  await tree.page.keyboard.press("2");
  assert.equal(await tree.run((element) => element.layout), "h3");
  await tree.page.keyboard.press("?");
  assert.ok(await tree.element.getByText("Collapse or expand").isVisible());
});
