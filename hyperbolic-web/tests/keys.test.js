// Search, the keys, and the ways to see where one is.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { IN_CHROMIUM, assertNear, eventually, open, render, write } from "./harness.js";
import { ZOO } from "./samples.js";

const input = write("zoo.json", JSON.stringify(ZOO));
const zoo = render(input, "zoo.html");

async function assertResults(tree, text, expected) {
  await tree.search.fill(text);
  const rows = async () =>
    (await tree.element.getByRole("option").allInnerTexts()).map((it) => it.replace(/\s+/g, " "));
  await eventually(async () => assert.deepEqual(await rows(), expected));
}

/** A ladder of forks, each with one of the `tips` beside the next. `name` gives those of the forks. */
function ladder(tips, name) {
  return `${tips.reduce((below, tip, at) => `(${below},${tip})${name(at)}`)};`;
}

test("a run of spaces and underscores is one space, and so is an accent in any form", async () => {
  const plants = write("plants.nwk", "((Brassica_oleracea_var__italica,'Brassica  rapa')B,Aloë_vera)A;");
  const tree = await open(render(plants, "plants.html"), { hash: "#focus=Brassica_rapa" });
  assert.equal(await tree.focus(), "Brassica  rapa");
  await assertResults(tree, "Brassica oleracea var italica", ["Brassica oleracea var italica B"]);
  await assertResults(tree, "aloe\u0308 _v", ["Aloë vera A"]);
});

test("search takes paths, and namesakes show as much of theirs as tells them apart", async () => {
  const paths = ["16x16/apps", "48x48/apps", "48x48/panel", "dark/16x16/apps"].map(
    (it) => `icons/${it}/firefox.svg`,
  );
  const tree = await open(render(write("icons.txt", `${paths.join("\n")}\n`), "icons.html"));
  const places = ["icons/16x16/apps", "48x48/apps", "panel", "dark/16x16/apps"];
  await assertResults(
    tree,
    "firefox",
    places.map((it) => `firefox.svg ${it}`),
  );
  await assertResults(tree, "8/Apps/fire", ["firefox.svg apps"]);
  await assertResults(tree, "48x48/apps/firefox.svg", ["firefox.svg apps"]);
  await tree.press("Enter");
  assert.match(await tree.card.innerText(), /firefox.svg\s+icons › 48x48 › apps/);
});

test(
  "Ctrl S, Down, Enter saves the view of the same node, in the theme on the screen",
  IN_CHROMIUM,
  async () => {
    const tree = await open(zoo, { hash: "#focus=fish" });
    await tree.button("Light or dark").click();
    const [download] = await Promise.all([
      tree.page.waitForEvent("download"),
      tree.press("Control+s", "ArrowDown", "Enter"),
    ]);
    assert.deepEqual([download.suggestedFilename(), await tree.focus()], ["fish.view.json", "fish"]);
    const drawn = (...flags) => readFileSync(render(input, "saved.svg", ...flags), "utf8");
    assert.equal(
      drawn("--view", await download.path()),
      drawn("--focus", "fish", "--theme", "dark", "--size", "1000x612"),
    );
    await tree.press("Space");
    assert.ok(!(await tree.isDrawn("eel")));
  },
);

test("Space collapses after any button, and the arrows work after Escape in the search box", async () => {
  const tree = await open(zoo, { hash: "#focus=fish" });
  const ways = [
    () => tree.button("Light or dark").click(),
    () => tree.button("fish").click(),
    () =>
      tree
        .button("Ball")
        .focus()
        .then(() => tree.press("Enter", "ArrowRight", "ArrowLeft")),
    () => tree.search.fill("x").then(() => tree.press("Escape", "ArrowDown", "ArrowUp")),
  ];
  for (const [at, way] of ways.entries()) {
    await way();
    await tree.press("Space");
    assert.deepEqual([await tree.focus(), await tree.isDrawn("eel")], ["fish", at % 2 === 1]);
  }
});

test("the pointer collapses and expands, and a collapsed focus has a plus", async () => {
  const tree = await open(zoo, { hash: "#focus=fish" });
  const isInkInMiddle = () =>
    tree.element.locator("canvas").evaluate((canvas) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(canvas, -canvas.width / 2, -canvas.height / 2);
      return Math.max(...context.getImageData(0, 0, 1, 1).data.slice(0, 3)) < 80;
    });
  for (const expand of [() => tree.button("Expand").click(), () => tree.click("fish")]) {
    await tree.button("Collapse").click();
    assert.deepEqual([await tree.isDrawn("eel"), await isInkInMiddle()], [false, true]);
    await expand();
    assert.deepEqual([await tree.isDrawn("eel"), await isInkInMiddle()], [true, false]);
  }
});

test("a phylogeny's path has the steps that tell, and its gap opens", async () => {
  const species = (genus, count) => Array.from({ length: count }, (_, at) => `${genus}_sp${at}`);
  const tips = [...species("Rosa", 14), ...species("Rubus", 10), ...species("Carex", 5)];
  const families = tips.map((tip) => `${tip},${tip.startsWith("R") ? "Rosaceae" : "Cyperaceae"}`);
  const table = write("families.csv", `tip,group\n${families.join("\n")}\n`);
  const cases = [
    [
      (at) => `N${29 - at}`,
      ["--metadata", table, "--color-by", "group"],
      ["N1", "…", "Rosaceae", "Rosa (14)"],
    ],
    [() => "", [], ["roses", "…", "Rosa (14)"]],
  ];
  for (const [name, flags, steps] of cases) {
    const file = render(write("roses.nwk", ladder(tips, name)), "roses.html", ...flags);
    const tree = await open(file, { hash: "#focus=Rosa_sp0" });
    const path = tree.element.getByRole("navigation", { name: "Path", exact: true }).getByRole("button");
    assert.deepEqual(await path.allInnerTexts(), [...steps, "Rosa sp0"]);
    await tree.button("Whole path").click();
    const all = tree.element.getByRole("navigation", { name: "Whole path" }).getByRole("button");
    assert.equal(await all.count(), tips.length);
    await all.nth(20).click();
    assert.equal(await tree.run((element) => element.focused.depth), 20);
  }
});

test("the list of siblings opens at the current one", async () => {
  const tree = await open(zoo, { hash: "#focus=moth%20180" });
  await tree.button("249 siblings").click();
  const list = tree.element.getByRole("navigation", { name: "Parent and children" });
  const [outer, row] = [await list.boundingBox(), await list.locator("[aria-current]").boundingBox()];
  assert.ok(row.y > outer.y && row.y + row.height < outer.y + outer.height);
});

test("after long drags, a button leads back to the focus", async () => {
  const tree = await open(zoo, { hash: "#focus=emu" });
  assert.ok(await tree.button("Back to emu").isHidden());
  for (let drag = 0; drag < 4; drag += 1) await tree.drag([260, 350], [760, 350]);
  await tree.button("Back to emu").click();
  assertNear(await tree.place("emu"), [500, 350]);
  await tree.button("Back to emu").waitFor({ state: "hidden" });
});
