// The view in the address, and the browser's history.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { DESKTOP, assertNear, assertSameNodes, eventually, open, render, sample, write } from "./harness.js";
import { ZOO } from "./samples.js";

const zoo = render(write("zoo.json", JSON.stringify(ZOO)), "zoo.html");

for (const layout of ["Disk", "Ball"]) {
  test(`a link opens the same place after a drag: ${layout}`, async () => {
    const tree = await open(zoo);
    await tree.button(layout).click();
    await tree.run((element) => element.focusOn("owls"));
    await tree.page.keyboard.press("Home");
    await tree.run((element) => element.focusOn("birds"));
    await tree.element.getByRole("application").press("Space");
    await eventually(async () => assert.match(await tree.hash(), /collapsed=/));
    const beforeDrag = await tree.hash();
    await tree.drag([500, 350], [430, 420]);
    await eventually(async () => assert.notEqual(await tree.hash(), beforeDrag));
    const copy = await open(zoo, { hash: await tree.hash() });
    assertSameNodes(await copy.picture(), await tree.picture());
  });
}

test("Back and Forward retrace clicks and layouts, to the first view", async () => {
  const tree = await open(zoo);
  const steps = [() => tree.click("birds"), () => tree.click("owls"), () => tree.button("Ball").click()];
  const pictures = [await tree.picture()];
  assert.equal(await tree.hash(), "");
  for (const step of steps) {
    await step();
    pictures.push(await tree.picture());
  }
  assert.match(await tree.hash(), /^#focus=zoo\/birds\/owls&node=\d+&of=\d+&layout=h3&v=1$/);
  for (const picture of pictures.slice(0, -1).reverse()) {
    await tree.page.goBack();
    await eventually(async () => assertSameNodes(await tree.picture(), picture));
  }
  await tree.page.goForward();
  await eventually(async () => assertSameNodes(await tree.picture(), pictures[1]));
});

test("one action shows only a branch, and one the whole tree again", async () => {
  const tree = await open(zoo);
  const names = async (shown) => (await shown.picture()).nodes.map((node) => node.name);
  await tree.click("birds");
  const whole = await tree.picture();
  await tree.button("Show only this branch").click();
  await tree.click("owls");
  assert.ok((await names(tree)).includes("emu") && !(await names(tree)).includes("zoo"));
  assert.match(await tree.hash(), /^#only=zoo\/birds&/);
  assertSameNodes(await (await open(zoo, { hash: await tree.hash() })).picture(), await tree.picture());

  await tree.button("Show the whole tree").click();
  await eventually(async () => assert.ok((await names(tree)).includes("zoo")));
  assert.match(await tree.hash(), /^#focus=zoo\/birds\/owls&/);
  await tree.page.keyboard.press("o");
  await eventually(async () => assert.equal((await names(tree)).length, 4));
  await tree.run((element) => element.focusOn("eel"));
  assert.match(await tree.hash(), /^#focus=zoo\/fish\/eel&/);
  for (let step = 0; step < 5; step++) await tree.page.goBack();
  await eventually(async () => assertSameNodes(await tree.picture(), whole));
});

test("Back returns to two foci as the page was published", async () => {
  const flags = ["--focus", "Primates", "--second-focus", "Mammals"];
  const tree = await open(render(sample("animals.nwk"), "two.html", ...flags));
  const first = await tree.picture();
  await tree.button("Ball").click();
  await tree.button("Disk").click();
  assertSameNodes(
    await (
      await open(render(sample("animals.nwk"), "two.html", ...flags), { hash: await tree.hash() })
    ).picture(),
    await tree.picture(),
  );
  await tree.page.evaluate(() => history.go(-2));
  await eventually(async () => assertSameNodes(await tree.picture(), first));
});

test("rows of cylinders are scrolled as the command draws them, at first and after Back", async () => {
  const flags = ["--layout", "cct", "--arrangement", "rows", "--focus", "moth 200"];
  const input = write("rows.json", JSON.stringify(ZOO));
  const still = JSON.parse(readFileSync(render(input, "still.json", ...flags, "--size", "1000x612")));
  const tree = await open(render(input, "rows.html", ...flags));
  const first = await tree.picture();
  assertSameNodes(first, still, 44);
  await tree.button("Disk").click();
  await tree.page.goBack();
  await eventually(async () => assertSameNodes(await tree.picture(), first));
});

test("a link finds its node in a page made from changed data", async () => {
  const tree = await open(zoo);
  await tree.click("eel");
  const grown = { ...ZOO, children: [{ name: "apes", children: [{ name: "gibbon" }] }, ...ZOO.children] };
  const later = await open(render(write("grown.json", JSON.stringify(grown)), "grown.html"), {
    hash: await tree.hash(),
  });
  assertNear(await later.place("eel"), [500, 350]);
});

test("an address can be typed, and one that leads nowhere says so", async () => {
  const tree = await open(zoo, { hash: "#focus=wren&search=owl&theme=dark" });
  assert.equal(await tree.focus(), "wren");
  assert.equal(await tree.element.getByRole("combobox").inputValue(), "owl");
  assert.ok((await tree.corner())[0] < 40);
  await tree.page.evaluate(() => (location.hash = "focus=zoo/fish/dodo&layout=x&pose=1,NaN&stretch=-1&%"));
  await tree.element.getByText('no node is called "zoo/fish/dodo"').waitFor();
  assert.equal(await tree.focus(), "fish");
});

test("Back leaves the theme as the reader has chosen it", async () => {
  const tree = await open(zoo, { hash: "#theme=light" });
  await tree.click("birds");
  await tree.button("Light or dark").click();
  await tree.click("owls");
  await tree.page.evaluate(() => history.go(-2));
  await eventually(async () => assert.equal(await tree.hash(), "#theme=dark"));
  assert.ok((await tree.focus()) === "zoo" && (await tree.corner())[0] < 40);
});

for (const layout of ["wedge", "h3"]) {
  test(`at rest the labels do not depend on the way there: ${layout}`, async () => {
    const flags = ["--metadata", sample("outbreak.tsv"), "--color-by", "region", "--layout", layout];
    const file = render(sample("outbreak.nwk"), `way-${layout}.html`, ...flags);
    const tree = await open(file, { device: { ...DESKTOP, reducedMotion: "no-preference" } });
    const labels = async (it) =>
      (await it.picture()).labels.map(({ text, box }) => `${text} ${box[0].map(Math.round)}`);
    const ways = [() => tree.run((element) => element.focusOn(40)), () => tree.drag([430, 300], [330, 380])];
    for (const go of ways) {
      const before = await tree.hash();
      await go();
      await eventually(async () => assert.notEqual(await tree.hash(), before));
      assert.deepEqual(await labels(await open(file, { hash: await tree.hash() })), await labels(tree));
    }
  });
}
