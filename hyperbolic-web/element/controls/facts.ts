// What a card or a tooltip says of a node.

import { counted, make, name, nodeButton, thousands } from "../dom.js";
import type { Details } from "../nodes.js";

const MOST_ANCESTORS = 5;
/** A tooltip has at most so many attributes, with so many characters of each. */
const BRIEF = { rows: 12, characters: 160 };
const WHOLE = { rows: Infinity, characters: 2000 };

export function title(node: Details): HTMLElement {
  return make("strong", {}, name(node.shown));
}

export function briefly(node: Details): HTMLElement[] {
  return [title(node), ...whereabouts(node), attributes(node, BRIEF)];
}

/** All but the title, with first what a short screen must not hide. Its buttons and its link are for the card to listen to. */
export function inFull(node: Details, isFolded: boolean): HTMLElement[] {
  const href = node.link;
  const facts = node.facts.filter(([, text]) => text !== href);
  const link = href === null ? [] : [make("a", { href, class: "link" }, name(href))];
  return [
    attributes({ ...node, facts }, WHOLE),
    ...link,
    ...whereabouts(node, isFolded),
    ...node.links.map(linked),
  ];
}

function whereabouts(node: Details, isFolded = false): HTMLElement[] {
  const steps = node.above.slice(-MOST_ANCESTORS).map((step) => name(step.name));
  const path = [...(node.above.length > steps.length ? ["…"] : []), ...steps].flatMap((step, at) =>
    at ? [" › ", step] : [step],
  );
  const counts = [`level ${thousands(node.depth)}`];
  if (node.children > 0) counts.push(counted(node.children, "child", "children"));
  if (node.descendants > node.children) counts.push(`${thousands(node.descendants)} below`);
  if (isFolded) counts.push("collapsed");
  return [make("div", { class: "faint" }, ...path), make("div", { class: "faint" }, counts.join(" · "))];
}

function attributes({ id, name: label, facts }: Details, most: typeof BRIEF): HTMLElement {
  const all = id === null || id === label ? facts : [...facts, ["id", id]];
  const cut = (text: string): HTMLElement =>
    name(text.length > most.characters ? `${text.slice(0, most.characters)}…` : text);
  const rows = all
    .slice(0, most.rows)
    .flatMap(([key, value]) => [make("dt", {}, cut(key)), make("dd", {}, cut(value))]);
  if (all.length > most.rows)
    rows.push(make("dt", {}, `${thousands(all.length - most.rows)} more`), make("dd", {}, "Click for all"));
  return make("dl", {}, ...rows);
}

function linked({ heading, count, first }: Details["links"][number]): HTMLElement {
  const nodes = first.map((node) => nodeButton(node.index, {}, name(node.name)));
  const rest =
    count > first.length ? [make("span", { class: "faint" }, `${thousands(count - first.length)} more`)] : [];
  return make("div", { class: "links" }, make("span", { class: "faint" }, heading), ...nodes, ...rest);
}
