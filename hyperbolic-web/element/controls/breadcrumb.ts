// The path to the focus, and the link of the focus.

import type { Controller } from "../controller.js";
import { button, make, name } from "../dom.js";
import { icon } from "./icons.js";

export function breadcrumb(controller: Controller): HTMLElement {
  const steps = make("ol");
  const element = make("nav", { class: "breadcrumb", "aria-label": "Path" }, steps);
  const step = (index: number, text: string): HTMLButtonElement =>
    button({ title: text }, () => controller.focusOn(index), name(text));
  const update = (): void => {
    const [{ index, shown, above, depth }, hadKeyboard] = [
      controller.focus,
      element.matches(":focus-within"),
    ];
    const current = step(index, shown);
    current.setAttribute("aria-current", "location");
    const items = [...above.map((it) => step(it.index, it.name)), current].map((it) => make("li", {}, it));
    if (depth > above.length) items.splice(1, 0, make("li", { class: "faint" }, "…"));
    steps.replaceChildren(...items);
    if (hadKeyboard) current.focus({ preventScroll: true });
    showEnd();
  };
  // A path that is too long scrolls, and the focus is the end that matters.
  const showEnd = (): void => {
    element.classList.toggle("long", steps.scrollWidth > element.clientWidth);
    element.scrollTo(element.scrollWidth, 0);
  };
  const observer = new ResizeObserver(showEnd);
  observer.observe(element);
  controller.signal.addEventListener("abort", () => observer.disconnect());
  controller.on("focused", update);
  update();
  return element;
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
  controller.on("focused", update);
  update();
  return element;
}
