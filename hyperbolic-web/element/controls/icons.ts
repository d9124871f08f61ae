// The pictures on buttons, as strokes on a grid of 20 units.

const CIRCLE = "M2 10a8 8 0 1 0 16 0a8 8 0 1 0-16 0";

const STROKES = {
  wedge: `${CIRCLE}M10 10H7M7 10L5 8M7 10l-2 2M10 10l2.5-2.5m0 0V5m0 2.5H15M10 10l2.5 2.5m0 0V15m0-2.5H15`,
  h3: `${CIRCLE}M2 10c2 4 14 4 16 0M10 2c4 2 4 14 0 16`,
  cct: "M5 4h10a3 6 0 0 1 0 12H5a3 6 0 0 1 0-12M15 4a3 6 0 0 0 0 12M2.3 8h9.8M2.3 12h9.8",
  theme: "M17 11.5A7.3 7.3 0 1 1 8.5 3a6 6 0 0 0 8.5 8.5",
  save: "M10 3v10M6 9l4 4 4-4M3.5 17h13",
  help: `${CIRCLE}M7.7 8a2.3 2.3 0 1 1 3.4 2c-.8.5-1.1.9-1.1 1.6M10 14.4v.1`,
  list: "M7 5h10M7 10h10M7 15h10M3.5 5h.1M3.5 10h.1M3.5 15h.1",
  branch: "M3 10h5M8 10l5-5M8 10l5 5M13 5l4-2M13 5l4 2M13 15l4-2M13 15l4 2",
  whole: "M8 5L3 10l5 5M3 10h14",
  previous: "M12.5 4.5L7 10l5.5 5.5",
  next: "M7.5 4.5L13 10l-5.5 5.5",
  collapse: `${CIRCLE}M6.5 10h7`,
  expand: `${CIRCLE}M6.5 10h7M10 6.5v7`,
  legend: "M3 3.5h4v4H3zM3 12.5h4v4H3zM10.5 5.5H17M10.5 14.5H17",
  close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  centre: "M6 10a4 4 0 1 0 8 0a4 4 0 1 0-8 0M10 2v4M10 14v4M2 10h4M14 10h4",
  link: "M6 14l8-8M7.5 6H14v6.5",
};

export type IconName = keyof typeof STROKES;

export function icon(name: IconName): SVGElement {
  const [picture, path] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  );
  picture.setAttribute("viewBox", "0 0 20 20");
  picture.setAttribute("aria-hidden", "true");
  path.setAttribute("d", STROKES[name]);
  picture.append(path);
  return picture;
}
