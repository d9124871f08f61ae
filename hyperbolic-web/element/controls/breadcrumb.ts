// The path to the focus, and the link of the focus.

import type { Controller } from "../controller.js";
import { make, name, nodeButton, onPress, patch } from "../dom.js";
import { ancestorsOf } from "../nodes.js";
import { icon } from "./icons.js";
import { NodeList } from "./list.js";

export class Breadcrumb {
  readonly element: HTMLElement;
  /** It lists every step, where the path leaves some out. */
  readonly panel: HTMLElement = make("nav", { class: "panel steps", "aria-label": "Whole path", hidden: "" });
  readonly #steps: HTMLElement = make("ol");
  readonly #list: NodeList;
  readonly #controller: Controller;

  constructor(controller: Controller) {
    this.#controller = controller;
    this.element = make("nav", { class: "breadcrumb", "aria-label": "Path" }, this.#steps);
    this.#list = new NodeList(this.panel, controller, () => {
      const { index, depth } = controller.focus;
      const entries = ancestorsOf.bind(undefined, controller.session, index);
      return { count: depth + 1, start: depth, entries };
    });
    onPress(this.element, "data-node", (node) => controller.focusOn(Number(node)));
    onPress(this.element, "aria-expanded", (isOpen) => (isOpen === "true" ? this.close() : this.#open()));
    const observer = new ResizeObserver(() => this.#showEnd());
    observer.observe(this.element);
    controller.signal.addEventListener("abort", () => observer.disconnect());
    controller.on("renewed", () => {
      this.#fill();
      if (!this.panel.hidden) this.#list.refresh();
    });
    controller.on("focused", () => {
      const hadKeyboard = this.element.matches(":focus-within");
      this.close();
      if (hadKeyboard)
        this.#steps.querySelector<HTMLElement>("[aria-current]")?.focus({ preventScroll: true });
      this.#showEnd();
    });
    this.#fill();
  }

  close(): void {
    if (this.panel.matches(":focus-within")) this.#controller.stage.focus();
    this.panel.hidden = true;
    this.#fill();
  }

  #open(): void {
    this.panel.hidden = false;
    this.#fill();
    this.#list.start();
    this.#list.focus();
  }

  #fill(): void {
    const { index, shown, above, depth } = this.#controller.focus;
    const steps = above.map((it) => nodeButton(it.index, { title: it.name }, name(it.name)));
    steps.push(nodeButton(index, { title: shown, "aria-current": "location" }, name(shown)));
    const label = {
      "aria-label": "Whole path",
      title: "Whole path",
      "aria-expanded": String(!this.panel.hidden),
    };
    const gap = above.findIndex((step, at) => step.depth > at);
    if (depth > above.length)
      steps.splice(gap < 0 ? above.length : gap, 0, make("button", { type: "button", ...label }, "…"));
    patch(
      this.#steps,
      steps.map((step) => make("li", {}, step)),
    );
  }

  /** A path that is too long scrolls, and the focus is the end that matters. */
  #showEnd(): void {
    this.element.classList.toggle("long", this.#steps.scrollWidth > this.element.clientWidth);
    this.element.scrollTo(this.element.scrollWidth, 0);
  }
}

/** A real link, so that it can be copied or opened in a new tab. */
export function focusLink(controller: Controller): HTMLElement {
  const element = make("a", { class: "open" }, "Open", icon("link"));
  const update = (): void => {
    const { link } = controller.focus;
    element.hidden = link === null;
    element.title = link ?? "";
    if (link === null) element.removeAttribute("href");
    else element.href = link;
  };
  element.addEventListener("click", (event) => {
    event.preventDefault();
    controller.activate(controller.focus.index, event.ctrlKey || event.metaKey);
  });
  controller.on("moved", update);
  update();
  return element;
}
