// The element in someone else's site.

import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { PACKAGE } from "../scripts/paths.js";
import { Tree, assertNear, assertSameNodes, eventually, folder, render, write } from "./harness.js";
import { FAULTS, SHAPES, ZOO } from "./samples.js";
import { edges, files, origin, run, show, site } from "./site.js";

const ROWS = [
  { id: 2, parent: 1, name: "Sales", staff: 12 },
  { id: 1, parent: null, name: "Board" },
  { id: 3, parent: 1, name: "Research", url: "research.html" },
  { id: 4, parent: "3" },
];

test("it takes nested objects, rows, a file, or JSON inside it", async () => {
  const inline = `<script type="application/json">${JSON.stringify(ZOO)}</script>`;
  const page = await site(
    `<hyp-tree id="a"></hyp-tree><hyp-tree id="b" src="zoo.json"></hyp-tree><hyp-tree id="c">${inline}</hyp-tree>`,
  );
  const [given, fetched, inside] = ["#a", "#b", "#c"].map((id) => new Tree(page, id));
  await show(given, ZOO);
  for (const tree of [fetched, inside]) {
    await tree.run((element) => element.ready);
    assert.deepEqual(await tree.picture(), await given.picture());
  }
  const found = edges(await (await show(given, ROWS)).picture());
  assert.deepEqual(found, ["Board>Research", "Board>Sales", "Research>4", "undefined>Board"]);
});

// The element reads a script's objects itself, as the command's reader would make the module much larger.
test("it reads data as the command reads the same JSON", async () => {
  const tree = new Tree(await site('<hyp-tree controls="none"></hyp-tree>'));
  for (const [name, data] of Object.entries(SHAPES)) {
    const drawn = render(write(`${name}.json`, JSON.stringify(data)), `${name}.out.json`);
    const expected = edges(JSON.parse(readFileSync(drawn, "utf8")));
    assert.deepEqual(edges(await (await show(tree, data)).picture()), expected, name);
  }
  for (const [name, data] of Object.entries(FAULTS)) {
    assert.throws(() => render(write(`${name}.json`, JSON.stringify(data)), "none.json"), Error, name);
    await assert.rejects(show(tree, data), Error, name);
  }
});

test("it takes a packed figure, and marks go both ways", async () => {
  const html = readFileSync(render(write("rows.json", JSON.stringify(ROWS)), "rows.html"), "utf8");
  const packed = [...Buffer.from(/x-hyptree">([^<]+)</.exec(html)[1], "base64")];
  const tree = new Tree(await site("<hyp-tree></hyp-tree>"));
  const marked = () => tree.run((element) => [...element.marked]);
  await tree.run((element, bytes) => {
    window.heard = [];
    element.addEventListener("markchange", () => window.heard.push([...element.marked].join()));
    element.data = new Uint8Array(bytes);
    element.marked = [3, 1];
    return element.ready;
  }, packed);
  assert.equal(edges(await tree.picture()).length, 4);
  await tree.run((element) => (element.layout = "h3"));
  await tree.run((element) => element.focusOn("Research"));
  assert.deepEqual(await marked(), [1, 3]);

  await tree.page.getByRole("combobox").fill("Res");
  await eventually(async () => assert.deepEqual(await marked(), [2]));
  await tree.run((element) => (element.marked = []));
  assert.deepEqual(await marked(), [2]);
  await tree.run((element) => (element.marked = [0]));
  await tree.page.keyboard.press("Escape");
  assert.deepEqual(await tree.page.evaluate(() => window.heard), ["1,3", "2", "0", ""]);

  await tree.run(async (element, rows) => {
    element.data = rows;
    await element.ready;
    element.marked = [2];
    element.options = { title: "Staff" };
    await element.ready;
  }, ROWS);
  assert.deepEqual(await marked(), [2]);
});

test("options draw as the flags do, and new data keeps the focus", async () => {
  const tree = new Tree(await site('<hyp-tree layout="h3" controls="none"></hyp-tree>'));
  await show(tree, ROWS, { title: "Staff", sizeBy: "staff", background: "transparent" });
  const { captions } = await tree.picture();
  assert.ok(["Staff", "staff"].every((text) => captions.some((caption) => caption.text === text)));
  assert.equal((await tree.corner())[3], 0);
  await tree.run((element) => element.focusOn("Research"));
  await show(tree, [{ id: 9, parent: 1 }, ...ROWS]);
  assert.deepEqual(await tree.run((element) => [element.focused.name, element.layout]), ["Research", "h3"]);
  assertNear(await tree.place("Research"), [400, 308]);
});

test("it sends an event for each new focus, and a site can take links over", async () => {
  const tree = await show(new Tree(await site("<hyp-tree></hyp-tree>")), ROWS);
  await tree.page.evaluate(() => {
    window.heard = [];
    for (const name of ["focuschange", "activate"]) {
      document.addEventListener(
        name,
        (event) => window.heard.push([name, event.detail]) && event.preventDefault(),
      );
    }
  });
  await tree.run((element) => element.focusOn("Sales").then(() => element.focusOn("Sales")));
  await tree.page.mouse.dblclick(...(await tree.place("Research")));
  const heard = await tree.page.evaluate(() => window.heard);
  assert.deepEqual(
    heard.map(([name, node]) => `${name} ${node.name}`),
    ["focuschange Sales", "focuschange Research", "activate Research"],
  );
  assert.deepEqual(heard[0][1], {
    index: 1,
    id: "2",
    name: "Sales",
    depth: 1,
    parent: 0,
    childCount: 0,
    attributes: { staff: "12" },
    link: null,
  });
  await assert.rejects(
    tree.run((element) => element.focusOn("Sails")),
    /did you mean "Sales"/,
  );
  await assert.rejects(
    tree.run((element) => element.focusOn(99)),
    /no node #99/,
  );
  assert.equal(tree.page.url(), `${origin}/`);
});

test("two on a page do not disturb each other, nor the page's scrolling", async () => {
  const page = await site('<hyp-tree id="a"></hyp-tree><hyp-tree id="b" theme="dark"></hyp-tree>');
  const [first, second] = [await show(new Tree(page, "#a"), ZOO), await show(new Tree(page, "#b"), ZOO)];
  const before = await second.picture();
  await first.click("fish");
  for (const key of ["ArrowRight", "2", "Alt+ArrowLeft"]) await page.keyboard.press(key);
  await first.element.getByRole("combobox").fill("owl");
  await assert.rejects(show(first, [1]));
  await page.mouse.move(400, 900);
  await page.mouse.wheel(0, 100);
  await page.waitForFunction(() => scrollY > 0);
  assert.deepEqual(await second.picture(), before);
  assert.ok((await second.corner())[0] < 40);
});

test("a removed element frees its memory, and shows the same place when it returns", async () => {
  const page = await site("<main></main>");
  await page.evaluate(async (data) => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...parameters) => {
      const instance = await instantiate(...parameters);
      // The reader of xz has a small module too, which it gives as bytes.
      if (parameters[0] instanceof WebAssembly.Module) window.memory = new WeakRef(instance.exports.memory);
      return instance;
    };
    window.kept = Object.assign(document.createElement("hyp-tree"), { data });
    await document.body.appendChild(window.kept).focusOn("owls");
  }, ZOO);
  const tree = new Tree(page);
  await tree.click("barn owl");
  await tree.element.getByRole("combobox").fill("eel");
  await tree.element.getByRole("option").waitFor();
  const before = await tree.picture();
  const isFreed = () => page.requestGC().then(() => page.evaluate(() => window.memory.deref() === undefined));

  await page.evaluate(() => void document.querySelector("main").append(window.kept));
  assert.ok(!(await isFreed()), "moving it must not take it down");
  await page.evaluate(() => window.kept.remove());
  await eventually(async () => assert.ok(await isFreed()));
  await page.evaluate(() => document.body.appendChild(window.kept).ready);
  assertSameNodes(await tree.picture(), before);
});

test("bad data shows a message that names the place, and good data clears it", async () => {
  const tree = new Tree(await site("<hyp-tree></hyp-tree>"));
  const faults = [
    [{ data: "zoo" }, 'data: "zoo" is not an object'],
    [{ data: { zoo: 1 } }, 'data: it has neither "name" nor "children"'],
    [{ data: { children: ["a", { children: 7 }] } }, "data.children[1].children: 7 is not a list"],
    [{ data: { children: [null] } }, "data.children[0]: nothing is not an object"],
    [{ data: { name: {} } }, 'data: its "name" is neither a text nor a number'],
    [{ data: [{ id: 1 }, { id: 2, boss: 1 }] }, 'data: no item of the list has "parent" or "children"'],
    [{ data: [{ id: 1 }, { id: 2, parent: "<b>" }] }, 'data[1]: the parent "<b>" is not the id of any row'],
    [{ data: [{ id: 1 }, { id: "1", parent: 1 }] }, 'data[1]: the id "1" is also that of data[0]'],
    [{ data: [{ id: 1 }, { parent: 1 }] }, 'data[1]: it has no "id"'],
    [{ data: [{ id: 1 }, { id: 2, parent: 3 }, { id: 3, parent: 2 }] }, "data[1]: it is its own ancestor"],
    [{ data: ROWS, options: { colourBy: "staff" } }, "options: unknown field `colourBy`"],
    [{ data: ROWS, options: { spacing: 5 } }, "options: `spacing`: the spacing must be"],
    [{ data: ROWS, options: { background: false } }, "options: `background`: a colour must be a text"],
    [
      { data: ROWS, options: { maxDepth: "2" } },
      'options: `maxDepth`: invalid type: string "2", expected a whole',
    ],
  ];
  for (const [{ data, options }, message] of faults) {
    await assert.rejects(show(tree, data, options), (error) => error.message.includes(message));
    assert.ok((await tree.element.getByRole("alert").innerText()).includes(message));
  }
  const fetchBroken = (element) => (
    element.setAttribute("src", "broken.json"),
    Object.assign(element, { data: undefined }).ready
  );
  await assert.rejects(tree.run(fetchBroken), /broken\.json: .*JSON/);
  await show(tree, ROWS);
  assert.equal(await tree.element.getByRole("alert").count(), 0);
});

test("nesting may be of any depth, but not endless", async () => {
  const tree = new Tree(await site("<hyp-tree></hyp-tree>"));
  const showChain = async (element, isEndless) => {
    const tip = { name: "tip", children: [] };
    let top = tip;
    for (let level = 0; level < 100_000; level += 1) top = { name: "link", children: [top] };
    if (isEndless) tip.children.push(top);
    element.data = top;
    await element.focusOn("tip");
    return element.focused.depth;
  };
  assert.equal(await tree.run(showChain, false), 100_000);
  await assert.rejects(tree.run(showChain, true), /data….*: it is its own ancestor/);
});

test("several roots stand under a node that only counts them", async () => {
  const tree = await show(new Tree(await site("<hyp-tree></hyp-tree>")), [
    { id: 1, parent: null, name: "Ann" },
    { id: 2, parent: 1, name: "Bo" },
    { id: 3, parent: null, name: "Cy" },
  ]);
  assert.deepEqual((await tree.picture()).labels.map((it) => it.text).sort(), ["2 roots", "Ann", "Bo", "Cy"]);
  assert.equal(await tree.element.getByRole("navigation", { name: "Path" }).innerText(), "2 roots");
});

test("it has a width in any parent", async () => {
  const page = await site("<main><hyp-tree></hyp-tree></main>");
  const tree = await show(new Tree(page), ZOO);
  const parents = [
    ["display: flex", 784],
    ["display: flex; flex-direction: column; align-items: center", 784],
    ["display: grid; place-items: center", 784],
    ["display: grid; place-content: center", 600],
    ["display: grid; grid-template-columns: 1fr 1fr; width: 300px", 150],
    ["display: inline-block", 600],
  ];
  for (const [style, width] of parents) {
    await page.locator("main").evaluate((main, style) => (main.style.cssText = style), style);
    assert.equal((await tree.picture()).width, width, style);
    assert.equal(await tree.element.locator("canvas").evaluate((canvas) => canvas.width), width, style);
  }
});

test("the wheel scrolls a box around it, until it is clicked", async () => {
  const page = await site("<main><hyp-tree></hyp-tree></main>");
  const [tree, box] = [await show(new Tree(page), ZOO), page.locator("main")];
  await box.evaluate((main) => (main.style.cssText = "height: 400px; overflow: auto"));
  await page.mouse.move(30, 200);
  await page.mouse.wheel(0, 100);
  await eventually(async () => assert.equal(await box.evaluate((main) => main.scrollTop), 100));
  await page.mouse.click(30, 200);
  const before = await tree.place("fish");
  await page.mouse.wheel(0, 100);
  await eventually(async () => assert.notDeepEqual(await tree.place("fish"), before));
  assert.equal(await box.evaluate((main) => main.scrollTop), 100);
});

test("it follows a later color-scheme, and a background holds until a theme is chosen", async () => {
  const tree = await show(new Tree(await site("<hyp-tree></hyp-tree>")), ZOO);
  for (const [scheme, isDark] of [
    ["dark", true],
    ["light", false],
  ]) {
    await tree.page.evaluate((scheme) => (document.body.style.colorScheme = scheme), scheme);
    await eventually(async () => assert.equal((await tree.corner())[0] < 40, isDark));
  }
  await show(tree, ZOO, { background: "teal" });
  await eventually(async () => assert.deepEqual(await tree.corner(), [0, 128, 128, 255]));
  assert.equal(await tree.search.evaluate((box) => getComputedStyle(box).colorScheme), "dark");
  await tree.button("Light or dark").click();
  await eventually(async () => assert.deepEqual(await tree.corner(), [255, 255, 255, 255]));
});

test("`src` is a property too, shows that it is loading, and its error leaves the fallback in sight", async () => {
  const tree = new Tree(await site("<hyp-tree><p>See the table</p></hyp-tree>"));
  let answer;
  files["/slow.json"] = ["application/json", new Promise((resolve) => (answer = resolve))];
  await tree.run((element) => void (element.src = "slow.json"));
  await tree.element.getByText("Loading").waitFor();
  answer(JSON.stringify(ZOO));
  await tree.run((element) => element.ready);
  assert.deepEqual([await tree.focus(), await tree.element.getByText("Loading").count()], ["zoo", 0]);
  await assert.rejects(tree.run((element) => Object.assign(element, { src: "broken.json" }).ready));
  const message = await tree.element.getByRole("alert").boundingBox();
  const fallback = await tree.element.getByText("See the table").boundingBox();
  assert.ok(fallback.y >= message.y + message.height);
});

test("its styles use nothing that came after 2023", () => {
  const script = files["/hyp-tree.js"][1].toString();
  assert.doesNotMatch(script, /content:\s*"[^"]*"\s*\/|light-dark\(|:has\(|@starting-style|@scope/);
});

test("the package's types check a user's program, and a server can import it", () => {
  write(
    "use.ts",
    `import type { HypTree, Picture } from "hyp-tree";
    interface Person { id: number; parent: number | null; age: number }
    const people: Person[] = [];
    const tree: HypTree = document.createElement("hyp-tree");
    tree.data = people;
    tree.data = { name: "zoo", size: 3, children: [{ name: "owl", diet: "mice" }, "emu"] };
    tree.addEventListener("focuschange", (event) => event.detail.name.length);
    tree.addEventListener("click", (event) => event.clientX);
    export const picture: Picture = tree.picture();
    // @ts-expect-error It is no layout.
    tree.layout = "pie";`,
  );
  const [example] = /(?<=```tsx\n)[^`]+/.exec(readFileSync(join(PACKAGE, "README.md"), "utf8"));
  write("app.tsx", example);
  for (const name of ["react", "@types"]) {
    symlinkSync(join(PACKAGE, "node_modules", name), join(folder, "node_modules", name));
  }
  const compiler = join(PACKAGE, "node_modules/typescript/bin/tsc");
  run(process.execPath, [
    compiler,
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    ...["--jsx", "react-jsx", "--types", "react"],
    "use.ts",
    "app.tsx",
  ]);
  const imported = run(process.execPath, [
    "--input-type=module",
    "-e",
    'console.log(Object.keys(await import("hyp-tree")).join())',
  ]);
  assert.equal(imported, "HypTree\n");
});
