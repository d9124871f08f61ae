// Nodes that lead somewhere: the cylinders as a site menu, and links in the disk.

import assert from "node:assert/strict";
import { test } from "node:test";

import { DESKTOP, PHONE, eventually, open, render, sample, write } from "./harness.js";
import { ZOO } from "./samples.js";

const input = write("zoo.json", JSON.stringify(ZOO));
const [disk, menu] = [render(input, "disk.html"), render(input, "menu.html", "--layout", "cct")];
const others = ["owls.html", "emu.html"].map((name) => write(name, "<!DOCTYPE html><title>Arrived</title>"));

test("resting on a facet opens it, one click follows its target, and Back returns to it", async () => {
  const tree = await open(menu, { others, hash: "#focus=owls" });
  await tree.page.mouse.move(...(await tree.place("fish")));
  await eventually(async () => assert.ok(!(await tree.isDrawn("barn owl"))));
  await tree.page.mouse.move(...(await tree.place("owls")));
  await eventually(async () => assert.ok(await tree.isDrawn("barn owl")));
  await tree.click("owls");
  await tree.page.waitForURL(/owls\.html$/);
  await tree.page.goBack();
  await eventually(async () => assert.equal(await tree.focus(), "owls"));
});

test("a first tap opens a branch, and a second follows it", async () => {
  const tree = await open(menu, { device: PHONE, others });
  await tree.page.touchscreen.tap(...(await tree.place("owls")));
  await eventually(async () => assert.ok(await tree.isDrawn("barn owl")));
  await tree.page.touchscreen.tap(...(await tree.place("owls")));
  await tree.page.waitForURL(/owls\.html$/);
});

const garden = render(sample("site/site.xml"), "garden.html", "--layout", "cct");
const ANIMATED = { reducedMotion: "no-preference" };

/** Gives the names of the nodes that are chosen from now on, and keeps their links from being followed. */
async function listen(tree) {
  await tree.run((element) => {
    window.chosen = [];
    element.addEventListener(
      "activate",
      (event) => window.chosen.push(event.detail.name) && event.preventDefault(),
    );
  });
  return () => tree.page.evaluate(() => window.chosen);
}

test("a facet holds still under the mouse, wherever on its cylinder it is", async () => {
  const tree = await open(garden, { device: { ...DESKTOP, ...ANIMATED } });
  const chosen = await listen(tree);
  for (const [name, wait] of [
    ["Jobs", 200],
    ["Trees", 1200],
  ]) {
    const [x, y] = await tree.place(name);
    await tree.page.mouse.move(x, y);
    await tree.page.waitForTimeout(wait);
    assert.equal((await tree.place(name))[1], y);
    await tree.page.mouse.click(x, y);
  }
  assert.deepEqual(await chosen(), ["Jobs", "Trees"]);
});

test("a second tap on the same spot follows the branch that the first has opened", async () => {
  const tree = await open(garden, {
    device: { ...PHONE, ...ANIMATED, viewport: { width: 390, height: 720 } },
  });
  const [chosen, spot] = [await listen(tree), await tree.place("Herbs")];
  await tree.page.touchscreen.tap(...spot);
  await tree.page.waitForTimeout(1200);
  assert.ok(await tree.isDrawn("Oregano"));
  await tree.page.touchscreen.tap(...spot);
  assert.deepEqual(await chosen(), ["Herbs"]);
});

test("a finger turns a cylinder", async () => {
  const tree = await open(menu, { device: PHONE });
  const [x, y] = await tree.place("moth 3");
  assert.ok(!(await tree.isDrawn("moth 10")));
  await tree.touch([
    [x, y],
    [x, y - 150],
  ]);
  await eventually(async () => assert.ok(await tree.isDrawn("moth 10")));
});

test("in the disk a double click, Enter and the link in the bar follow a target", async () => {
  const ways = [
    async (tree) => tree.page.mouse.dblclick(...(await tree.place("emu"))),
    async (tree) => tree.click("emu").then(() => tree.page.keyboard.press("Enter")),
    async (tree) => tree.click("emu").then(() => tree.element.getByRole("link", { name: "Open" }).click()),
  ];
  for (const follow of ways) {
    const tree = await open(disk, { others });
    await follow(tree);
    await tree.page.waitForURL(/emu\.html$/);
  }
});

test("only http, https, mailto and relative targets become links", async () => {
  const allowed = ["https://example.org/a?b#c", "HTTP://example.org", "mailto:a@example.org", "../a b.html"];
  const refused = [
    "javascript:alert(1)",
    " JaVaScRiPt:alert(1)",
    "java\tscript:alert(1)",
    "\u0001javascript:alert(1)",
    "data:text/html,x",
    "file:///x",
    "//example.org",
    "/\\example.org",
    "blob:x",
  ];
  const children = [...allowed, ...refused].map((url, at) => ({ name: `n${at}`, url }));
  const tree = await open(render(write("urls.json", JSON.stringify({ name: "top", children })), "urls.html"));
  for (const { name, url } of children) {
    await tree.run((element, name) => element.focusOn(name), name);
    const href = await tree.element.locator("a.open").getAttribute("href");
    assert.equal(href, allowed.includes(url) ? url : null);
    if (refused.includes(url)) await tree.page.keyboard.press("Enter");
  }
  assert.match(tree.page.url(), /urls\.html#/);
});

test("a target that is no address gives a notice", async () => {
  const broken = write(
    "broken.json",
    JSON.stringify({ name: "top", url: "http://[", children: [{ name: "a" }] }),
  );
  const tree = await open(render(broken, "broken.html"));
  await tree.page.keyboard.press("Enter");
  await tree.element.getByText("http://[ is not a valid address").waitFor();
});
