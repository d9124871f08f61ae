// Small trees that the tests share.

const named = (...names) => names.map((name) => ({ name }));

export const ZOO = {
  name: "zoo",
  children: [
    {
      name: "birds",
      children: [
        { name: "owls", url: "owls.html", children: named("barn owl", "snowy owl", "owl") },
        { name: "emu", url: "emu.html", diet: "seeds" },
        { name: "wren" },
      ],
    },
    { name: "fish", children: named("eel", "cod", "ray", "pike") },
    { name: "moths", children: named(...Array.from({ length: 250 }, (_, at) => `moth ${at}`)) },
  ],
};

export const AWKWARD_NAMES = [
  "</script><script>alert(1)</script>",
  "<img src=x onerror=alert(2)>",
  "<!-- <script>",
  "</title></svg></hyp-tree><b>",
  "A &amp; \"b\" 'c' `${d}`",
  "50% #1 a=b&c/d+e",
  "__proto__",
  "שלום עולם",
  "漢字 🦉",
];

/** Data that the element and the command must read alike. */
export const SHAPES = {
  nested: ZOO,
  "texts as leaves": { name: "zoo", children: [{ name: "owl" }, "emu"] },
  labels: { label: "zoo", children: [{ label: "owl", children: [{ label: "chick" }] }] },
  titles: { title: "book", children: [{ title: "one" }, { title: "two", children: [] }] },
  "ids as names": { id: "a", children: [{ id: "b" }, { id: 3 }] },
  "one root in a list": [{ name: "zoo", children: [{ name: "owl" }] }],
  "rows out of order": [
    { id: 3, parent: 2, name: "Ann" },
    { id: 2, parent: 1, name: "Sales" },
    { id: 1, parent: null, name: "Board" },
  ],
  "ids as numbers and texts": [{ id: 1 }, { id: "2", parentId: "1" }, { id: 3, parentId: 2 }],
  "rows with an empty list of children": [
    { id: 1, children: [] },
    { id: 2, parent: 1 },
    { id: 3, parent: 2 },
  ],
  "rows that mix their parents' keys": [{ id: 1 }, { id: 2, parent: 1 }, { id: 3, parentId: 2 }],
  "ids among the children": [{ id: 1, children: [2] }, { id: 2, parent: 1, children: ["3"] }, { id: 3 }],
  "a row under a nested node": [
    { id: 1, children: [{ id: 4 }] },
    { id: 2, parent: 4 },
  ],
  "a branch whose parent is not there": [{ id: 5, parentId: 1, children: [{ id: 6, parentId: 5 }] }],
  "an empty parent": [
    { id: "a", parent_id: "" },
    { id: "b", parent_id: "a" },
  ],
};

/** Data that both must refuse. */
export const FAULTS = {
  "a mistyped parent": [
    { id: "Sales", parent: null },
    { id: "Export", parent: "Sale" },
  ],
  "a child of two": [{ id: 1, children: [3] }, { id: 2, children: [3] }, { id: 3 }],
  "a cycle": [{ id: 0 }, { id: 1, parent: 2 }, { id: 2, parent: 1 }],
};

/** Rows of 300 people under "Ann", in three teams. Each `tick` puts a newcomer before all of them. */
export function staff(tick = 0) {
  const person = (id) => ({ id, parent: Math.floor((id - 1) / 6), name: `Person ${id}`, team: `t${id % 3}` });
  const newcomers = Array.from({ length: tick }, (_, at) => ({ id: `new ${at}`, parent: 1 }));
  return [{ id: 0, name: "Ann" }, ...newcomers, ...Array.from({ length: 300 }, (_, at) => person(at + 1))];
}
