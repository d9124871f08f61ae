// The page of a comparison.

import assert from "node:assert/strict";
import { test } from "node:test";

import { diff, open, render, write } from "./harness.js";

const zoos = [
  write("old.txt", "zoo/birds/owl\nzoo/birds/emu\nzoo/fish/eel\nzoo/bugs/ant\nzoo/bugs/bee\n"),
  write("new.txt", "zoo/birds/owl\nzoo/fish/eel\nzoo/fish/cod\n"),
];

test("next and previous step through the changes from the largest, and go round", async () => {
  const tree = await open(diff(zoos, "zoos.html"));
  const seen = [];
  for (let step = 0; step < 4; step += 1) {
    await tree.button("Next change").click();
    seen.push(await tree.focus());
  }
  assert.deepEqual(seen, ["bugs", "emu", "cod", "bugs"]);
  await tree.page.keyboard.press("p");
  assert.equal(await tree.focus(), "cod");
  assert.equal(await tree.element.getByRole("group", { name: "Changes" }).innerText(), "3 of 3");
  assert.match(await tree.card.innerText(), /change\s+added/);
});

test("the page of one tree has no such steps", async () => {
  const tree = await open(render(zoos[0], "zoo.html"));
  assert.equal(await tree.button("Next change").count(), 0);
});

test("a clade's card names its best match", async () => {
  const trees = [
    write("old.nwk", "((a,b,c)x,(d,e,f),(g,h,i));"),
    write("new.nwk", "((a,b)pair,(c,d,e,f),(g,h,i));"),
  ];
  const tree = await open(diff(trees, "clades.html"));
  await tree.page.keyboard.press("n");
  assert.equal(await tree.focus(), "x");
  assert.match(await tree.card.innerText(), /best match\s+pair \(2 tips\)/);
});
