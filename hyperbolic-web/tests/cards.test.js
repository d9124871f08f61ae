// Cards and legends, on a desk and on phones.

import assert from "node:assert/strict";
import { test } from "node:test";

import { IN_CHROMIUM, PHONE, eventually, open, render, write } from "./harness.js";

const SCREENS = [
  { width: 390, height: 720 },
  { width: 844, height: 340 },
];
const NOTES = Array.from({ length: 24 }, (_, at) => `note ${at}`);

// 400 items in 20 boxes. Each has a link and 24 notes, and after those the three columns that are drawn.
const row = (at) => [
  `store/box ${at % 20}/item ${at}`,
  "away.html",
  ...NOTES.map((_, by) => at + by),
  ...["maker", "origin", "buyer"].map((it, by) => `The long name of ${it} ${(at >> by) % 40}`),
];
const rows = [
  ["path", "url", ...NOTES, "maker", "origin", "buyer"],
  ...Array.from({ length: 400 }, (_, at) => row(at)),
];
const input = write("store.csv", `${rows.join("\n")}\n`);
const flags = ["--details", "all", "--color-by", "maker", "--legend-rows", "30"];
const store = render(input, "store.html", ...flags);
const rings = ["--ring", "origin", "--ring", "buyer"];
const ringed = render(input, "ringed.html", ...flags, ...rings);
const brief = render(input, "brief.html", "--color-by", "maker", "--legend-rows", "1", ...rings);

function overlap(box, corners) {
  const [[left, top], , [right, bottom]] = corners;
  return left < box.x + box.width && right > box.x && top < box.y + box.height && bottom > box.y;
}

test("arriving by a link, a search or a click shows the card, with what is drawn first", async () => {
  const tree = await open(store, { hash: "#focus=item%207" });
  assert.match(await tree.card.innerText(), /^item 7\s+maker\s+The long name of maker 7\s+note 0[^]*note 23/);
  assert.equal(await tree.card.getByRole("link").getAttribute("href"), "away.html");
  const ways = [
    ["box 7", () => tree.click("box 7")],
    ["item 333", () => tree.search.fill("item 333").then(() => tree.press("Enter"))],
  ];
  for (const [name, go] of ways) {
    await tree.button("Close").click();
    assert.equal(await tree.card.count(), 0);
    await go();
    assert.ok((await tree.card.innerText()).startsWith(name));
  }
});

test("a card lists a node's links, which lead on", async () => {
  const graph = write("graph.dot", "digraph { top -> a; top -> b; top -> c; a -> b; c -> a }");
  const tree = await open(render(graph, "graph.html"), { hash: "#focus=a" });
  assert.match(await tree.card.innerText(), /Links to\s+b\s+Linked from\s+c$/);
  await tree.card.getByRole("button", { name: "c", exact: true }).click();
  assert.match(await tree.card.innerText(), /^c\s[^]*Links to\s+a$/);
});

for (const viewport of SCREENS) {
  const [device, size] = [{ ...PHONE, viewport }, `${viewport.width}×${viewport.height}`];

  test(`at ${size} the card scrolls, and leaves the legend and the focus in sight`, async () => {
    const tree = await open(store, { device, hash: "#focus=item%207" });
    const [box, { captions }, [x, y]] = [
      await tree.card.boundingBox(),
      await tree.picture(),
      await tree.place("item 7"),
    ];
    assert.ok(captions.length > 5 && !captions.some((caption) => overlap(box, caption.box)));
    assert.ok(!overlap(box, [[x - 9, y - 9], [], [x + 9, y + 9]]));
    assert.ok(box.height > 120 && box.y >= 44 && box.y + box.height <= viewport.height - 44);
    const last = tree.card.getByText("level 2");
    await last.scrollIntoViewIfNeeded();
    const end = await last.boundingBox();
    assert.ok(end.y + end.height <= box.y + box.height);
  });

  test(`at ${size} long legends leave the disk large, and open in full`, async () => {
    const tree = await open(ringed, { device });
    const across = async (it) => {
      const xs = (await it.picture()).nodes.map((node) => node.x);
      return Math.max(...xs) - Math.min(...xs);
    };
    assert.ok((await across(tree)) > 0.85 * (await across(await open(brief, { device }))));
    await tree.page.mouse.click(...(await tree.caption(/^\d+ more/)));
    const legend = tree.element.getByRole("group", { name: "Legend" });
    assert.equal(await legend.getByRole("button").count(), 3 * 40);
    await legend.getByRole("button", { name: "buyer 39" }).click();
    await eventually(async () =>
      assert.equal(await tree.search.inputValue(), "buyer=The long name of buyer 39"),
    );
  });
}

test("a finger scrolls and closes the card, and no tap goes through it", IN_CHROMIUM, async () => {
  const menu = render(input, "menu.html", "--details", "all", "--layout", "cct");
  const tree = await open(menu, { device: { ...PHONE, viewport: SCREENS[0] }, hash: "#focus=box%203" });
  await tree.run((element) => element.focusOn("item 3"));
  const box = await tree.card.boundingBox();
  const under = (await tree.picture()).nodes.filter(({ x, y }) =>
    overlap({ ...box, width: box.width - 50 }, [[x, y], [], [x, y]]),
  );
  assert.ok(under.length > 0);
  await tree.page.touchscreen.tap(under[0].x, under[0].y);
  const [x, y] = [box.x + 30, box.y + box.height - 20];
  await tree.touch([
    [x, y],
    [x, y - 80],
  ]);
  await eventually(async () =>
    assert.ok((await tree.card.locator(".body").evaluate((it) => it.scrollTop)) > 30),
  );
  // A tap that stops the scrolling presses nothing.
  await eventually(async () => {
    await tree.button("Close").tap();
    assert.deepEqual([await tree.focus(), await tree.card.count()], ["item 3", 0]);
  });
});

test("a tap opens a legend", IN_CHROMIUM, async () => {
  const tree = await open(ringed, { device: PHONE });
  await tree.page.touchscreen.tap(...(await tree.caption(/^\d+ more/)));
  await tree.element.getByRole("group", { name: "Legend" }).getByRole("button", { name: "maker 39" }).tap();
  await eventually(async () => assert.match(await tree.hash(), /search=maker/));
});

test("a click on a row of the legend marks just its nodes, and another takes the marks away", async () => {
  const files = ["a.svg", "b.svg", "c.svg.bak", "d.png"].map((name) => `icons/${name}\n`).join("");
  const cases = [
    [store, /maker 1$/, "10 matches"],
    [render(write("icons.txt", files), "icons.html", "--color-by", "type"), /^svg$/, "2 matches"],
  ];
  for (const [file, value, count] of cases) {
    const tree = await open(file);
    await tree.page.mouse.click(...(await tree.caption(value)));
    await eventually(async () => assert.match(await tree.search.inputValue(), /=/));
    const copy = await open(file, { hash: await tree.hash() });
    await copy.search.focus();
    await copy.element.getByText(count, { exact: true }).waitFor();
    await tree.page.mouse.click(...(await tree.caption(value)));
    await eventually(async () => assert.equal(await tree.search.inputValue(), ""));
  }
});
