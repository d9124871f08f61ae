// The element under data and options that keep changing.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { buildSync } from "esbuild";

import { PACKAGE } from "../scripts/paths.js";
import { IN_CHROMIUM, Tree, assertNear, eventually, folder, write } from "./harness.js";
import { ZOO, staff } from "./samples.js";
import { files, show, site } from "./site.js";

// It draws again with new rows and new but equal options: every 40 ms, and for each event.
const APP = `import { useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import "hyp-tree";
${staff}
function App() {
  const [[tick, setTick], [heard, setHeard]] = [useState(0), useState([])];
  useEffect(() => void setInterval(() => setTick((tick) => tick + 1), 40), []);
  const hear = (event) => setHeard((heard) => [...heard, event.type + " " + event.detail.name]);
  return <main data-tick={tick}>
    <hyp-tree data={staff(tick % 3)} options={{ colorBy: "team" }} onfocuschange={hear} onactivate={hear} />
    <output>{heard.join()}</output>
  </main>;
}
createRoot(document.querySelector("div")).render(<App />);`;
const bundling = { bundle: true, minify: true, write: false, format: "esm", jsx: "automatic" };
const [bundle] = buildSync({
  ...bundling,
  entryPoints: [write("app.jsx", APP)],
  nodePaths: [join(folder, "node_modules"), join(PACKAGE, "node_modules")],
}).outputFiles;
files["/app.js"] = ["text/javascript", bundle.text];

async function app() {
  const tree = new Tree(await site("<div></div>", "app.js"));
  await tree.search.waitFor();
  const tick = () => tree.page.locator("main").getAttribute("data-tick");
  const refreshed = async () => {
    const first = Number(await tick());
    await eventually(async () => assert.ok(Number(await tick()) >= first + 3));
    await tree.run((element) => element.ready);
  };
  return [tree, refreshed];
}

/** An element whose `focuschange` events are noted, and what gives those since it was last called. */
async function watched(data, options) {
  const tree = await show(new Tree(await site("<hyp-tree></hyp-tree>")), data, options);
  await tree.run((element) => {
    window.heard = [];
    element.addEventListener("focuschange", (event) => window.heard.push(event.detail.name));
  });
  return [tree, () => tree.page.evaluate(() => window.heard.splice(0))];
}

test("in a React app, typing and the arrows go on through new data", async () => {
  const [tree, refreshed] = await app();
  await tree.search.click();
  await tree.page.keyboard.type("Person 12", { delay: 30 });
  await tree.press("ArrowDown");
  await refreshed();
  assert.equal(await tree.search.inputValue(), "Person 12");
  await tree.press("Enter");
  for (const [key, focus] of [
    ["ArrowUp", "Person 119"],
    ["ArrowLeft", "Person 19"],
    ["Backspace", "Person 119"],
  ]) {
    await refreshed();
    await tree.press(key);
    assert.equal(await tree.focus(), focus);
  }
  await refreshed();
  assert.match(await tree.card.innerText(), /^Person 119\s+team\s+t2/);
  const foci = [120, 119, 19, 119].map((id) => `focuschange Person ${id}`);
  assert.equal(await tree.page.locator("output").innerText(), foci.join());
});

test("in a React app, a drag goes on, what is collapsed stays so, and a double click activates", async () => {
  const [tree, refreshed] = await app();
  const { mouse } = tree.page;
  await tree.run((element) => element.focusOn("Person 3"));
  await tree.button("Collapse").click();
  const [x, y] = await tree.place("Person 3");
  await mouse.move(x, y);
  await mouse.down();
  for (const step of [1, 2, 3]) {
    await mouse.move(x + 20 * step, y - 10 * step);
    await refreshed();
  }
  await mouse.up();
  assertNear(await tree.place("Person 3"), [x + 60, y - 30], 2);
  assert.ok(!(await tree.isDrawn("Person 19")));
  await mouse.dblclick(...(await tree.place("Ann")), { delay: 50 });
  await eventually(async () => assert.match(await tree.page.locator("output").innerText(), /activate Ann$/));
});

test("a flight arrives, however often the data comes", IN_CHROMIUM, async () => {
  const tree = await show(new Tree(await site("<hyp-tree></hyp-tree>")), staff(0));
  await tree.page.emulateMedia({ reducedMotion: "no-preference" });
  const updates = await tree.run(async (element) => {
    let updates = 0;
    const timer = setInterval(() => (element.data = (updates += 1) && [...element.data]), 40);
    await element.focusOn("Person 123");
    clearInterval(timer);
    return updates;
  });
  assert.ok(updates > 0);
  assert.equal(await tree.focus(), "Person 123");
});

test("equal options do nothing, and other options do not read the data again", async () => {
  const tree = new Tree(await site("<hyp-tree></hyp-tree>"));
  const seen = await tree.run(async (element) => {
    let reads = 0;
    element.data = {
      name: "zoo",
      get children() {
        return (reads += 1) && ["owl"];
      },
    };
    element.options = { title: "One", rings: [], labelLength: 20 };
    const [ready, before] = [element.ready, await element.ready.then(() => reads)];
    element.options = { labelLength: 20, caption: undefined, title: "One" };
    const isIdle = element.ready === ready;
    await Object.assign(element, { options: { title: "Two" } }).ready;
    return [isIdle, reads - before, element.picture().captions[0].text];
  });
  assert.deepEqual(seen, [true, 0, "Two"]);
});

test("the focus stays if its node does, and else goes to the nearest ancestor with an event", async () => {
  const [tree, heard] = await watched(ZOO);
  const [birds, fish] = ZOO.children;
  const changes = [
    // The focus, the next data, the focus in that, and whether it is another node.
    ["zoo", { ...ZOO, name: "park" }, "park", false],
    ["owls", { ...ZOO, name: "park" }, "owls", false],
    ["zoo", [{ name: "farm" }, ZOO], "zoo", false],
    ["zoo", { name: "town", children: [{ name: "farm" }, ZOO] }, "zoo", false],
    ["wren", { name: "town", children: [ZOO] }, "wren", false],
    ["wren", [{ name: "farm" }, { ...ZOO, name: "park" }], "wren", false],
    ["wren", birds, "wren", false],
    ["barn owl", { ...ZOO, children: [fish, { name: "birds", children: ["emu"] }] }, "birds", true],
    ["zoo", birds, "birds", true],
  ];
  for (const [from, data, to, hasMoved] of changes) {
    await (await show(tree, ZOO)).run((element, name) => element.focusOn(name), from);
    await heard();
    await show(tree, data);
    assert.deepEqual([await tree.focus(), await heard()], [to, hasMoved ? [to] : []], `from ${from}`);
  }
});

test("the layout, the branch and what the reader has opened outlast new data", async () => {
  const options = { collapse: ["depth=2"] };
  const [tree] = await watched(staff(), options);
  await tree.run((element) => element.focusOn("Person 1"));
  await tree.button("Ball").click();
  await tree.button("Show only this branch").click();
  await tree.run((element) => element.focusOn("Person 8"));
  await tree.button("Expand").click();
  const moved = staff(2).map((row) => (row.id === 1 ? { ...row, parent: 2, name: "Bo" } : row));
  const drawn = () => Promise.all(["Ann", "Person 49", "Person 43", "Intern"].map((it) => tree.isDrawn(it)));
  await show(tree, [...staff(2), { id: "i", parent: "new 1", name: "Intern" }], options);
  assert.deepEqual(await drawn(), [false, true, false, false]);
  await show(tree, moved);
  assert.deepEqual([await tree.focus(), await drawn()], ["Person 8", [false, true, true, false]]);
  assert.equal(await tree.run((element) => element.layout), "h3");
});

test("an empty list, a missing column and bad data pass, and find the reader in place", async () => {
  const options = { colorBy: "team", rings: ["age", "team"], focus: "Person 9" };
  const [tree, heard] = await watched([], options);
  await tree.element.getByText("No data").waitFor();
  await show(tree, [{ id: 0, name: "Ann" }], options);
  assert.match(await tree.element.getByText("Not shown").innerText(), /"team"[^]*"Person 9"[^]*"age"/);
  await show(tree, staff(), options);
  assert.deepEqual(
    (await tree.picture()).legends.map((it) => it.columns),
    [["team"]],
  );
  assert.deepEqual(await heard(), ["Person 9"]);
  await tree.run((element) => element.focusOn("Person 20"));
  await tree.search.fill("Pers");
  await show(tree, [], options);
  assert.deepEqual(
    [(await tree.picture()).nodes, await tree.run((element) => element.focused)],
    [[], undefined],
  );
  await tree.page.keyboard.type("on");
  await assert.rejects(show(tree, [{ id: 1, parent: 2 }], options));
  await tree.run((element) => void (element.data = undefined));
  await show(tree, staff(1), options);
  assert.deepEqual([await tree.focus(), await tree.search.inputValue()], ["Person 20", "Person"]);
});

test("while a large tree is read or laid out anew, the old picture answers", async () => {
  const [tree] = await watched(ZOO);
  const seen = await tree.run(async (element) => {
    const turn = () => new Promise((resolve) => setTimeout(resolve));
    element.data = Array.from({ length: 200_000 }, (_, id) => ({ id, parent: id ? (id - 1) >> 2 : null }));
    const { ready } = element;
    await turn().then(turn);
    const meanwhile = element.picture().nodes[0].name;
    await ready;
    element.layout = "h3";
    await element.focusOn("150000");
    return [meanwhile, element.layout, element.focused.name];
  });
  assert.deepEqual(seen, ["zoo", "h3", "150000"]);
});
