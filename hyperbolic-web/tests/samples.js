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
