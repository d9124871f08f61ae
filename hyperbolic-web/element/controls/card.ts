// The details of one node: beside the pointer, or pinned in a corner.

import type { Controller } from "../controller.js";
import { counted, make, name, thousands } from "../dom.js";
import { type Details, detailsOf } from "../nodes.js";
import type { Point } from "../types.js";

const MOST_ATTRIBUTES = 16;
const MOST_ANCESTORS = 5;
/** The most characters of an attribute's name or value. */
const LONGEST_TEXT = 160;
/** The pixels between the pointer and the card. */
const GAP = 16;

export class Card {
  readonly #card: HTMLElement = make("div", { class: "card", role: "tooltip", hidden: "" });
  readonly #ring: HTMLElement = make("div", { class: "ring", hidden: "" });
  readonly #controller: Controller;
  #pointer: Point | undefined;
  #node: number | undefined;
  #isMoving = false;

  constructor(controller: Controller) {
    this.#controller = controller;
    controller.stage.element.append(this.#ring, this.#card);
    controller.on("drawn", (isMoving) => {
      this.#isMoving = isMoving;
      if (this.#pointer) this.follow(this.#pointer);
    });
    controller.on("focused", ({ index }) => {
      if (!this.#pointer && index !== this.#node) this.hide();
    });
  }

  /** Tells of the node under the pointer, once the picture is still. */
  follow(pointer: Point): void {
    const { session, stage, layout } = this.#controller;
    const node = this.#isMoving ? undefined : session.nodeAt(...pointer);
    this.#pointer = pointer;
    this.#show(node);
    stage.element.classList.toggle("on-node", node !== undefined);
    // A cylinder marks its own facet, and a card beside the pointer would hide the next ones.
    const position = node === undefined || layout === "cct" ? undefined : session.position(node);
    this.#ring.hidden = !position;
    if (position) this.#ring.style.translate = `${position[0]}px ${position[1]}px`;
    if (node !== undefined) this.#place(layout === "cct" ? undefined : pointer);
  }

  pin(node: number): void {
    this.hide();
    this.#show(node);
    this.#place(undefined);
  }

  hide(): void {
    this.#pointer = undefined;
    this.#ring.hidden = true;
    this.#show(undefined);
  }

  #show(node: number | undefined): void {
    if (node === this.#node) return;
    this.#node = node;
    this.#card.hidden = node === undefined;
    this.#card.replaceChildren(
      ...(node === undefined ? [] : contents(detailsOf(this.#controller.session, node))),
    );
  }

  /** Beside a point and inside the stage, or else in the corner. */
  #place(point: Point | undefined): void {
    const [card, stage] = [this.#card, this.#controller.stage.element];
    card.classList.toggle("pinned", !point);
    const beside = (at: number, length: number, room: number): number =>
      Math.max(at + GAP + length <= room ? at + GAP : at - GAP - length, 0);
    card.style.translate = point
      ? `${beside(point[0], card.offsetWidth, stage.clientWidth)}px ${beside(point[1], card.offsetHeight, stage.clientHeight)}px`
      : "";
  }
}

function contents(node: Details): HTMLElement[] {
  const steps = node.above.slice(-MOST_ANCESTORS).map((step) => name(step.name));
  const path = [...(node.depth > steps.length ? ["…"] : []), ...steps].flatMap((step, at) =>
    at ? [" › ", step] : [step],
  );
  const counts = [`level ${thousands(node.depth)}`];
  if (node.children > 0) counts.push(counted(node.children, "child", "children"));
  if (node.descendants > node.children) counts.push(`${thousands(node.descendants)} below`);
  return [
    make("strong", {}, name(node.shown)),
    make("div", { class: "faint" }, ...path),
    make("div", { class: "faint" }, counts.join(" · ")),
    attributes(node),
  ];
}

function attributes({ id, name: label, facts }: Details): HTMLElement {
  const all = id === null || id === label ? facts : [["id", id], ...facts];
  const cut = (text: string): HTMLElement =>
    name(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);
  const rows = all
    .slice(0, MOST_ATTRIBUTES)
    .flatMap(([key, value]) => [make("dt", {}, cut(key)), make("dd", {}, cut(value))]);
  if (all.length > MOST_ATTRIBUTES)
    rows.push(make("dt", {}, `${thousands(all.length - MOST_ATTRIBUTES)} more`));
  return make("dl", {}, ...rows);
}
