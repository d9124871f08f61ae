// Steps through the changes of a comparison, from the largest.

import type { Controller } from "../controller.js";
import { make, thousands } from "../dom.js";
import { iconButton } from "./panel.js";

export class Changes {
  readonly element: HTMLElement;
  readonly #count: HTMLElement = make("span", { class: "faint" });
  readonly #controller: Controller;
  #nodes: Uint32Array;
  /** That of the last change that had the focus. */
  #place = -1;

  constructor(controller: Controller) {
    this.#controller = controller;
    this.#nodes = controller.session.ranked();
    this.element = make(
      "div",
      { class: "changes", role: "group", "aria-label": "Changes" },
      iconButton("previous", "Previous change", () => this.step(-1)),
      this.#count,
      iconButton("next", "Next change", () => this.step(1)),
    );
    controller.on("renewed", () => {
      this.#nodes = controller.session.ranked();
      this.#place = -1;
      this.#catchUp();
    });
    controller.on("focused", () => this.#catchUp());
    this.#catchUp();
  }

  get areAny(): boolean {
    return this.#nodes.length > 0;
  }

  /** Past either end, it goes round. */
  step(by: 1 | -1): void {
    const count = this.#nodes.length;
    this.#place = this.#place < 0 && by < 0 ? count - 1 : (this.#place + by + count) % count;
    this.#controller.focusOn(this.#nodes[this.#place]);
    this.#tell();
  }

  #catchUp(): void {
    this.element.hidden = !this.areAny;
    const place = this.#nodes.indexOf(this.#controller.focus.index);
    // The root is the focus before the reader has gone anywhere.
    if (place >= 0 && this.#controller.focus.index !== 0) this.#place = place;
    this.#tell();
  }

  #tell(): void {
    const [place, count] = [this.#place + 1, this.#nodes.length].map(thousands);
    this.#count.textContent = this.#place < 0 ? "Changes" : `${place} of ${count}`;
  }
}
