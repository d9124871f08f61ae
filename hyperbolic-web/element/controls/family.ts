// The parent and the children of the focus, as a list. A screen reader always has it, and it shows
// when it is opened or has the keyboard.

import type { Controller } from "../controller.js";
import { button, counted, make, name, nodeButton } from "../dom.js";
import { childrenOf } from "../nodes.js";
import { icon } from "./icons.js";
import { type Listing, NodeList } from "./list.js";

export class Family {
  readonly element: HTMLElement;
  readonly #label: HTMLElement = make("span");
  readonly #button: HTMLButtonElement;
  readonly #panel: HTMLElement = make("nav", { class: "panel family", "aria-label": "Parent and children" });
  readonly #list: NodeList;
  readonly #controller: Controller;

  constructor(controller: Controller) {
    this.#controller = controller;
    const toggle = (): void => this.#setOpen(!this.#panel.classList.contains("shown"));
    this.#button = button({ "aria-expanded": "false" }, toggle, icon("list"), this.#label);
    this.element = make("div", {}, this.#button, this.#panel);
    this.#list = new NodeList(this.#panel, controller, () => this.#listing());
    controller.on("renewed", () => this.#list.refresh());
    controller.on("focused", () => this.#list.start());
    this.#list.start();
  }

  close(): void {
    if (this.#panel.matches(":focus-within")) this.#button.focus();
    this.#setOpen(false);
  }

  #setOpen(isOpen: boolean): void {
    this.#panel.classList.toggle("shown", isOpen);
    this.#button.setAttribute("aria-expanded", String(isOpen));
    if (isOpen) this.#list.reveal();
  }

  /** A leaf lists its siblings, so that one can go on down a long list. */
  #listing(): Listing {
    const { focus, session } = this.#controller;
    const { parent } = focus;
    const isAmongSiblings = focus.children === 0 && parent !== null;
    const [top, count] = isAmongSiblings ? [parent.index, focus.siblings] : [focus.index, focus.children];
    this.#label.textContent = isAmongSiblings
      ? counted(count - 1, "sibling", "siblings")
      : counted(count, "child", "children");
    const up = make("span", { class: "faint" }, "Up to ");
    return {
      count,
      start: isAmongSiblings ? focus.place - 1 : 0,
      entries: (first, most) => childrenOf(session, top, first, Math.min(most, count)),
      heading: parent ? nodeButton(parent.index, { class: "row parent" }, up, name(parent.name)) : undefined,
    };
  }
}
