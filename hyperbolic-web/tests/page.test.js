// What the page shows, and its controls.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import {
  DESKTOP,
  PHONE,
  assertNear,
  assertSameNodes,
  eventually,
  open,
  render,
  sample,
  tab,
  write,
} from "./harness.js";
import { AWKWARD_NAMES, ZOO } from "./samples.js";

const input = write("zoo.json", JSON.stringify(ZOO));
const zoo = render(input, "zoo.html");

test("search lists matches as one types, the whole name first, and Enter goes there", async () => {
  const tree = await open(zoo);
  await tree.page.keyboard.press("Control+f");
  await tree.page.keyboard.type("OWL");
  const names = () => tree.element.getByRole("option").locator("> .name").allInnerTexts();
  await eventually(async () => assert.deepEqual(await names(), ["owl", "owls", "barn owl", "snowy owl"]));
  await tree.page.keyboard.press("ArrowUp");
  await tree.page.keyboard.press("Enter");
  assert.equal(await tree.focus(), "snowy owl");

  const box = tree.element.getByRole("combobox");
  await box.fill("moth");
  await tree.element.getByText("251 matches").waitFor();
  await box.fill("moth 123");
  await tree.element.getByRole("option", { name: "moth 123" }).click();
  assert.equal(await tree.focus(), "moth 123");
  await box.fill("yeti");
  await tree.element.getByText("No match").waitFor();
  await box.press("Escape");
  assert.equal(await box.inputValue(), "");
});

test("the breadcrumb shows the path, and leads up it", async () => {
  const tree = await open(zoo, { hash: "#focus=barn%20owl" });
  const steps = tree.element.getByRole("navigation", { name: "Path" }).getByRole("button");
  assert.deepEqual(await steps.allInnerTexts(), ["zoo", "birds", "owls", "barn owl"]);
  await steps.nth(1).click();
  assert.equal(await tree.focus(), "birds");
});

test("a screen reader has the focus, its parent and its children, and a keyboard walks them", async () => {
  const tree = await open(zoo, { hash: "#focus=birds" });
  const family = tree.element.getByRole("navigation", { name: "Parent and children" });
  assert.match(await family.ariaSnapshot(), /"Up to zoo"[^]*"owls 3 below"[^]*"emu"[^]*"wren"/);
  await tree.button("3 children").focus();
  for (const key of ["Tab", "ArrowDown", "Enter"]) await tree.page.keyboard.press(key);
  assert.equal(
    await tree.element.locator("[aria-live]").textContent(),
    "emu, level 2, 2 of 3, no children, has a link",
  );
  for (const key of ["ArrowUp", "ArrowUp", "Enter"]) await tree.page.keyboard.press(key);
  assert.equal(await tree.focus(), "birds");
});

test("every child of a large family can be reached in its list", async () => {
  const tree = await open(zoo, { hash: "#focus=moths" });
  for (const name of ["250 children", "150 more", "50 more", "moth 249"]) await tree.button(name).click();
  assert.equal(await tree.focus(), "moth 249");
});

test("what --max-depth puts away is neither listed nor found", async () => {
  const tree = await open(render(input, "cut.html", "--max-depth", "1"), { hash: "#focus=birds" });
  assert.ok(await tree.button("2 siblings").isVisible());
  await tree.element.getByRole("combobox").fill("owl");
  await tree.element.getByText("No match").waitFor();
});

test("it takes the flags of render, and shows the same title and legends", async () => {
  const flags = [
    "--metadata",
    sample("outbreak.tsv"),
    "--color-by",
    "region",
    "--ring",
    "growth",
    "--title",
    "An outbreak",
    "--caption",
    "Simulated",
    "--background",
    "#102030",
  ];
  const tree = await open(render(sample("outbreak.nwk"), "outbreak.html", ...flags));
  const still = JSON.parse(
    readFileSync(render(sample("outbreak.nwk"), "outbreak.json", "--size", "1000x612", ...flags)),
  );
  const texts = (picture) => picture.captions.map((caption) => caption.text);
  assert.ok(texts(still).includes("growth"));
  assert.deepEqual(texts(await tree.picture()), texts(still));
  assert.deepEqual(await tree.corner(), [0x10, 0x20, 0x30, 255]);
  assert.equal(await tree.page.title(), "An outbreak");
});

test("facets show the icons that the page carries", async () => {
  const tree = await open(render(sample("site/site.xml"), "site.html", "--layout", "cct"));
  await tree.page.evaluate(() => {
    CanvasRenderingContext2D.prototype.drawImage = (image) => (window.iconWidth = image.width);
  });
  await tree.page.setViewportSize({ width: 1200, height: 700 });
  await tree.page.waitForFunction(() => window.iconWidth > 0);
});

test("light and dark follow the system, unless the page or the reader has chosen", async () => {
  const dark = { device: { ...DESKTOP, colorScheme: "dark" } };
  const isDark = async (tree) => (await tree.corner())[0] < 40;
  assert.ok(!(await isDark(await open(render(input, "light.html", "--theme", "light"), dark))));
  assert.ok(await isDark(await open(render(input, "dark.html", "--theme", "dark"))));
  const tree = await open(zoo, dark);
  assert.ok(await isDark(tree));
  await tree.button("Light or dark").click();
  await eventually(async () => assert.ok(!(await isDark(tree))));
});

test("it is sharp on a dense screen, fits a phone, and follows the window", async () => {
  const tree = await open(zoo, { device: PHONE });
  const pixels = () => tree.element.locator("canvas").evaluate((canvas) => canvas.width);
  assert.equal(await pixels(), 3 * 360);
  for (const name of ["Disk", "Cylinders", "Save", "Help", "3 children"]) {
    const { x, width, height } = await tree.button(name).boundingBox();
    assert.ok(x >= 0 && x + width <= 360 && Math.min(width, height) >= 36, name);
  }
  await tree.page.setViewportSize({ width: 640, height: 360 });
  await eventually(async () => assert.equal(await pixels(), 3 * 640));
  assertNear(await tree.place("zoo"), [320, 180]);
});

test("it saves a PNG, and a view that the command draws", async () => {
  const tree = await open(zoo, { hash: "#focus=fish" });
  await tree.drag([500, 350], [450, 300]);
  const save = async (choice) => {
    await tree.button("Save").click();
    const [download] = await Promise.all([
      tree.page.waitForEvent("download"),
      tree.element.getByRole("button", { name: choice }).click(),
    ]);
    return [download.suggestedFilename(), await download.path()];
  };
  const [name, path] = await save("Picture");
  const png = readFileSync(path);
  assert.deepEqual([name, png.readUInt32BE(16), png.readUInt32BE(20)], ["fish.png", 2000, 1224]);
  assert.ok(png.length > 50_000, "it is blank");
  const drawn = render(input, "view.json", "--view", (await save("View"))[1]);
  assertSameNodes(await tree.picture(), JSON.parse(readFileSync(drawn)), 44);
});

test("without scripts it shows the still picture", async () => {
  const { page } = await open(zoo, { device: { ...DESKTOP, javaScriptEnabled: false } });
  assert.ok(await page.locator("hyp-tree > svg text", { hasText: "birds" }).isVisible());
  assert.deepEqual(await page.locator("hyp-tree > svg").boundingBox(), {
    x: 0,
    y: 0,
    width: 1000,
    height: 700,
  });
});

test("a damaged page says so above the still picture", async () => {
  const damaged = write("damaged.html", readFileSync(zoo, "utf8").replace(/(x-hyptree">.{40}).{8}/, "$1"));
  const page = await tab(DESKTOP, (address) => address.endsWith("damaged.html"));
  await page.goto(pathToFileURL(damaged).href);
  assert.match(await page.getByRole("alert").innerText(), /damaged or cut short/);
  await page.locator("hyp-tree > svg").waitFor();
});

test("awkward names and attributes stay text everywhere", async () => {
  const children = AWKWARD_NAMES.map((name) => ({ name, [name]: name, children: [{ name: "leaf" }] }));
  const file = write("awkward.json", JSON.stringify({ name: AWKWARD_NAMES[3], children }));
  const title = AWKWARD_NAMES.join(" ").slice(0, 120).trim();
  const awkward = render(file, "awkward.html", "--format", "json", "--details", "all", "--title", title);
  const tree = await open(awkward);
  assert.equal(await tree.page.title(), title);
  for (const [at, name] of AWKWARD_NAMES.entries()) {
    await tree.run((element, index) => element.focusOn(index), 1 + at);
    assert.deepEqual(await tree.run((element) => Object.entries(element.focused.attributes)), [[name, name]]);
    assert.equal(await tree.element.locator('[aria-current="location"]').innerText(), name);
    await tree.page.mouse.move(...(await tree.place("leaf")));
    await tree.page.mouse.move(500, (await tree.place(name))[1]);
    await tree.element.getByRole("combobox").fill(name);
    await tree.element.getByRole("option", { name }).first().waitFor();
    await tree.page.reload();
    await eventually(async () => assert.equal(await tree.focus(), name));
  }
  assert.equal(await tree.page.locator("img, b").count(), 0);
  assert.equal(await tree.page.locator("script").count(), 2);
});

test("a million nodes fit 14 MB, and are exact far from the root", async () => {
  let seed = 1;
  const random = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const name = () => Array.from({ length: 8 }, () => "abcdefghijklmnopqrstuvwxyz"[random(26)]).join("");
  // The first 50,000 nodes are a chain, and the others hang anywhere.
  const rows = Array.from(
    { length: 1e6 },
    (_, at) => `${at},${at === 0 ? "" : at < 5e4 ? at - 1 : random(at)},${name()}`,
  );
  const large = write("large.csv", `id,parent,name\n${rows.join("\n")}\n`);
  const file = render(large, "large.html");
  assert.ok(statSync(file).size <= 14e6, `${statSync(file).size} bytes`);
  const tree = await open(file);
  await tree.run((element) => element.focusOn("49000"));
  const still = render(large, "large.json", "--focus", "49000", "--size", "1000x612");
  assertSameNodes(await tree.picture(), JSON.parse(readFileSync(still)), 44);
});

test("what is put away cannot be found, and a card gives its count and its total", async () => {
  const rows = "path,bytes,owner\ntop/open/a,1500,Ann\ntop/shut/plan,2000000,Bo\ntop/shut/memo,300000,Bo\n";
  const flags = ["--color-by", "bytes", "--collapse", "shut"];
  const tree = await open(render(write("shut.csv", rows), "shut.html", ...flags));
  const refusal = await tree.run((element) => element.focusOn("plam").catch((fault) => fault.message));
  assert.ok(refusal.includes("no node is called") && !refusal.includes("plan"), refusal);
  await tree.page.mouse.move(...(await tree.place("shut")));
  await eventually(async () =>
    assert.match(await tree.element.locator(".card").innerText(), /2 below\s+bytes\s+2\.3 MB \(total\)$/),
  );
});
