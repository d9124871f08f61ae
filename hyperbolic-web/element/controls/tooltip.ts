// The node under the pointer: a ring around it, and a few of its facts beside it.

import type { Controller } from "../controller.js";
import { make } from "../dom.js";
import { detailsOf } from "../nodes.js";
import type { Point } from "../types.js";
import type { Card } from "./card.js";
import { briefly } from "./facts.js";
import { placeAside } from "./placing.js";

/** The pixels between the pointer and the tooltip. */
const GAP = 16;

export class Tooltip {
  readonly #element: HTMLElement = make("div", { class: "card tooltip", role: "tooltip" });
  readonly #ring: HTMLElement = make("div", { class: "ring", hidden: "" });
  readonly #controller: Controller;
  readonly #card: Card;
  #pointer: Point | undefined;
  #node: number | undefined;
  #isMoving = false;

  constructor(controller: Controller, card: Card) {
    this.#controller = controller;
    this.#card = card;
    controller.stage.element.append(this.#ring);
    controller.on("drawn", (isMoving) => {
      this.#isMoving = isMoving;
      if (this.#pointer) this.follow(this.#pointer);
    });
    controller.on("renewed", () => this.#show(undefined));
  }

  /** Tells of the node under the pointer, once the picture is still. */
  follow(pointer: Point): void {
    const { session, stage, layout, focus } = this.#controller;
    const node = this.#isMoving ? undefined : session.nodeAt(...pointer);
    this.#pointer = pointer;
    const isTold = this.#card.isOpen && (node === focus.index || layout === "cct");
    this.#show(isTold ? undefined : node);
    stage.element.classList.toggle("on-node", node !== undefined || session.isOnLegend(...pointer));
    // A cylinder marks its own facet, and a tooltip beside the pointer would hide the next ones.
    const position = node === undefined || layout === "cct" ? undefined : session.position(node);
    this.#ring.hidden = !position;
    if (position) this.#ring.style.translate = `${position[0]}px ${position[1]}px`;
    if (this.#node === undefined) return;
    if (layout === "cct") placeAside(this.#element, this.#controller, 0);
    else this.#placeBeside(pointer);
  }

  hide(): void {
    this.#pointer = undefined;
    this.#ring.hidden = true;
    this.#show(undefined);
  }

  #show(node: number | undefined): void {
    if (node === this.#node) return;
    this.#node = node;
    if (node === undefined) return this.#element.remove();
    this.#element.replaceChildren(...briefly(detailsOf(this.#controller.session, node)));
    this.#controller.stage.element.append(this.#element);
  }

  #placeBeside([x, y]: Point): void {
    const [tooltip, stage] = [this.#element, this.#controller.stage.element];
    const beside = (at: number, length: number, room: number): number =>
      Math.max(at + GAP + length <= room ? at + GAP : at - GAP - length, 0);
    tooltip.style.cssText = "";
    const [left, top] = [
      beside(x, tooltip.offsetWidth, stage.clientWidth),
      beside(y, tooltip.offsetHeight, stage.clientHeight),
    ];
    tooltip.style.translate = `${left}px ${top}px`;
  }
}
