// The element in someone else's site, from the package that `npm pack` builds.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";

import { PACKAGE } from "../scripts/paths.js";
import {
  DESKTOP,
  Tree,
  assertNear,
  assertSameNodes,
  eventually,
  folder,
  render,
  tab,
  write,
} from "./harness.js";
import { FAULTS, SHAPES, ZOO } from "./samples.js";

const run = (program, parameters, cwd = folder) =>
  execFileSync(program, parameters, { cwd, encoding: "utf8" });
const archive = run("npm", ["pack", "--silent", "--pack-destination", folder], PACKAGE).trim();
write("package.json", '{ "type": "module" }');
run("npm", ["install", "--silent", "--offline", "--no-audit", `./${archive}`]);

const ROWS = [
  { id: 2, parent: 1, name: "Sales", staff: 12 },
  { id: 1, parent: null, name: "Board" },
  { id: 3, parent: 1, name: "Research", url: "research.html" },
  { id: 4, parent: "3" },
];
const files = {
  "/hyp-tree.js": ["text/javascript", readFileSync(join(folder, "node_modules/hyp-tree/built/hyp-tree.js"))],
  "/zoo.json": ["application/json", JSON.stringify(ZOO)],
  "/broken.json": ["application/json", '{"name": '],
};
/** A strict site: no inline script or style, and no markup from text. */
const POLICY =
  "default-src 'self'; img-src data:; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
const server = createServer((request, response) => {
  const [type, body] = files[request.url];
  response.writeHead(200, { "content-type": type, "content-security-policy": POLICY }).end(body);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
after(() => server.close());
const origin = `http://127.0.0.1:${server.address().port}`;

async function site(body) {
  const head = '<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,">';
  files["/"] = ["text/html", `${head}<script type="module" src="hyp-tree.js"></script>${body}`];
  const page = await tab({ ...DESKTOP, viewport: { width: 800, height: 1000 } }, (address) =>
    address.startsWith(origin),
  );
  await page.goto(origin);
  return page;
}

async function show(tree, data, options) {
  await tree.run((element, given) => Object.assign(element, given).ready, { data, options });
  return tree;
}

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
  const { nodes } = await (await show(given, ROWS)).picture();
  const edges = nodes.map(({ name, parent }) => `${nodes.find((it) => it.id === parent)?.name}>${name}`);
  assert.deepEqual(edges.sort(), ["Board>Research", "Board>Sales", "Research>4", "undefined>Board"]);
});

// The element reads a script's objects itself, as the command's reader would make the module much larger.
test("it reads data as the command reads the same JSON", async () => {
  const tree = new Tree(await site('<hyp-tree controls="none"></hyp-tree>'));
  const edges = ({ nodes }) =>
    nodes.map(({ name, parent }) => `${nodes.find((it) => it.id === parent)?.name}>${name}`).sort();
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
  await assert.rejects(show(first, []));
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
    [{ data: [] }, "data: the list is empty"],
    [{ data: { children: ["a", { children: 7 }] } }, "data.children[1].children: 7 is not a list"],
    [{ data: { children: [null] } }, "data.children[0]: nothing is not an object"],
    [{ data: { name: {} } }, 'data: its "name" is neither a text nor a number'],
    [{ data: [{ id: 1 }, { id: 2, boss: 1 }] }, 'data: no item of the list has "parent" or "children"'],
    [{ data: [{ id: 1 }, { id: 2, parent: "<b>" }] }, 'data[1]: the parent "<b>" is not the id of any row'],
    [{ data: [{ id: 1 }, { id: "1", parent: 1 }] }, 'data[1]: the id "1" is also that of data[0]'],
    [{ data: [{ id: 1 }, { parent: 1 }] }, 'data[1]: it has no "id"'],
    [{ data: [{ id: 1 }, { id: 2, parent: 3 }, { id: 3, parent: 2 }] }, "data[1]: it is its own ancestor"],
    [{ data: ROWS, options: { colourBy: "staff" } }, "options: unknown field `colourBy`"],
    [{ data: ROWS, options: { spacing: 5 } }, "options: the spacing must be"],
    [{ data: ROWS, options: { colorBy: "stuff" } }, '"stuff"'],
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
  const compiler = join(PACKAGE, "node_modules/typescript/bin/tsc");
  run(process.execPath, [
    compiler,
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.ts",
  ]);
  const imported = run(process.execPath, [
    "--input-type=module",
    "-e",
    'console.log(Object.keys(await import("hyp-tree")).join())',
  ]);
  assert.equal(imported, "HypTree\n");
});
