// All about the focus, once the reader has gone there.

import type { Controller } from "../controller.js";
import { make, onPress, patch } from "../dom.js";
import { inFull, title } from "./facts.js";
import { iconButton } from "./panel.js";
import { placeAside } from "./placing.js";

export class Card {
  readonly element: HTMLElement;
  /** Says whether a click on it ends a double click that began on the picture. */
  isSecondClick: ((event: MouseEvent) => boolean) | undefined;
  readonly #title: HTMLElement = make("div");
  readonly #body: HTMLElement = make("div", { class: "body", tabindex: "-1" });
  readonly #controller: Controller;
  /** What it was last placed by; empty if it has to be placed again. */
  #placedBy = "";
  /** Whether a press has begun on it. It may have opened under one, whose click is then not its own. */
  #isPressed = false;

  constructor(controller: Controller) {
    this.#controller = controller;
    const header = make(
      "header",
      {},
      this.#title,
      iconButton("close", "Close", () => this.close()),
    );
    this.element = make("section", { class: "card pinned", "aria-label": "Details" }, header, this.#body);
    this.element.addEventListener("pointerdown", () => (this.#isPressed = true));
    this.element.addEventListener("click", (event) => this.#admit(event), { capture: true });
    onPress(this.#body, "data-node", (node) => controller.focusOn(Number(node)));
    onPress(this.#body, "href", (_, event) => {
      event.preventDefault();
      controller.activate(controller.focus.index, event.ctrlKey || event.metaKey);
    });
    controller.on("arrived", () => this.#open());
    // A pointer that rests on facets moves the focus too, and wants no card in its way.
    controller.on("focused", () => controller.layout === "cct" && this.close());
    controller.on("moved", () => this.isOpen && this.#fill());
    controller.on("drawn", () => this.isOpen && this.#place());
  }

  get isOpen(): boolean {
    return this.element.parentNode !== null;
  }

  close(): void {
    if (this.element.matches(":focus-within")) this.#controller.stage.focus();
    this.element.remove();
  }

  #open(): void {
    this.#isPressed = false;
    this.#fill();
    if (!this.isOpen) this.#controller.stage.element.after(this.element);
    this.#body.scrollTop = 0;
    this.#place();
  }

  #fill(): void {
    const { focus, isFolded } = this.#controller;
    const before = this.element.textContent;
    patch(this.#title, [title(focus)]);
    patch(this.#body, inFull(focus, isFolded));
    if (this.element.textContent !== before) this.#placedBy = "";
  }

  #place(): void {
    const { session, stage } = this.#controller;
    const placedBy = [...session.places(), ...stage.size].map(Math.round).join();
    if (placedBy !== this.#placedBy) placeAside(this.element, this.#controller, stage.element.offsetTop);
    this.#placedBy = placedBy;
  }

  #admit(event: MouseEvent): void {
    if (event.detail === 0 || (this.#isPressed && !this.isSecondClick?.(event))) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
