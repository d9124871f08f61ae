// The parent and the children of the focus, as a list. A screen reader always has it, and it shows
// when it is opened or has the keyboard.

import type { Controller } from "../controller.js";
import { button, counted, make, name, thousands } from "../dom.js";
import { type Entry, childrenOf } from "../nodes.js";
import { icon } from "./icons.js";

/** How many children are listed at once. */
const PAGE = 100;

export class Family {
  readonly element: HTMLElement;
  readonly #label: HTMLElement = make("span");
  readonly #button: HTMLButtonElement;
  readonly #panel: HTMLElement = make("nav", { class: "panel family", "aria-label": "Parent and children" });
  readonly #controller: Controller;

  constructor(controller: Controller) {
    this.#controller = controller;
    const toggle = (): void => this.#setOpen(!this.#panel.classList.contains("shown"));
    this.#button = button({ "aria-expanded": "false" }, toggle, icon("list"), this.#label);
    this.element = make("div", {}, this.#button, this.#panel);
    this.#panel.addEventListener("keydown", (event) => this.#press(event));
    controller.on("focused", () => this.#list());
    this.#list();
  }

  close(): void {
    if (this.#panel.matches(":focus-within")) this.#button.focus();
    this.#setOpen(false);
  }

  #setOpen(isOpen: boolean): void {
    this.#panel.classList.toggle("shown", isOpen);
    this.#button.setAttribute("aria-expanded", String(isOpen));
  }

  /** A leaf lists its siblings, so that one can go on down a long list. */
  #list(page?: number): void {
    const { focus, session } = this.#controller;
    const parent = focus.above.at(-1);
    const isAmongSiblings = focus.children === 0 && parent !== undefined;
    const [top, count] = isAmongSiblings ? [parent.index, focus.siblings] : [focus.index, focus.children];
    const first = PAGE * (page ?? (isAmongSiblings ? Math.floor((focus.place - 1) / PAGE) : 0));
    const children = childrenOf(session, top, first, PAGE).map((child) => this.#row(child));

    const turn = (text: string, by: number): HTMLButtonElement =>
      button({ class: "row faint" }, () => this.#list(first / PAGE + by), text);
    const rows = [...children];
    if (first > 0) rows.unshift(turn(`${thousands(first)} earlier`, -1));
    if (first + PAGE < count) rows.push(turn(`${thousands(count - first - PAGE)} more`, 1));
    if (parent) rows.unshift(this.#parentRow(parent));
    this.#label.textContent = isAmongSiblings
      ? counted(count - 1, "sibling", "siblings")
      : counted(count, "child", "children");
    this.#show(rows, children.find((row) => row.hasAttribute("aria-current")) ?? children.at(0));
  }

  #show(rows: HTMLButtonElement[], current: HTMLButtonElement | undefined): void {
    const hadKeyboard = this.#panel.matches(":focus-within");
    // Tab reaches one row, and the arrows the others.
    rows.forEach((row) => (row.tabIndex = row === current ? 0 : -1));
    this.#panel.replaceChildren(make("ul", {}, ...rows.map((row) => make("li", {}, row))));
    if (!current?.hasAttribute("aria-current")) this.#panel.scrollTop = 0;
    if (hadKeyboard) current?.focus();
  }

  #row({ index, name: text, descendants }: Entry): HTMLButtonElement {
    const row = button({ class: "row" }, () => this.#controller.focusOn(index), name(text));
    if (descendants > 0)
      row.append(" ", make("span", { class: "faint aside" }, `${thousands(descendants)} below`));
    if (index === this.#controller.focus.index) row.setAttribute("aria-current", "true");
    return row;
  }

  #parentRow({ index, name: text }: Entry): HTMLButtonElement {
    return button(
      { class: "row parent" },
      () => this.#controller.focusOn(index),
      make("span", { class: "faint" }, "Up to "),
      name(text),
    );
  }

  #press(event: KeyboardEvent): void {
    const rows = [...this.#panel.querySelectorAll("button")];
    const place = rows.indexOf(event.target as HTMLButtonElement);
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? rows.length - 1 : 0;
    if (step === 0) return;
    event.preventDefault();
    const next = rows[(place + step) % rows.length];
    rows.forEach((row) => (row.tabIndex = row === next ? 0 : -1));
    next.focus();
  }
}
