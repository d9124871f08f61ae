// A panel that a button opens and closes.

import { button, make } from "../dom.js";
import { type IconName, icon } from "./icons.js";

export function iconButton(picture: IconName, label: string, onPress: () => void): HTMLButtonElement {
  return button({ "aria-label": label, title: label }, onPress, icon(picture));
}

export class Panel {
  readonly element: HTMLElement;
  readonly #button: HTMLButtonElement;
  readonly #body: HTMLElement;

  constructor(picture: IconName, label: string, ...contents: HTMLElement[]) {
    this.#button = iconButton(picture, label, () => this.toggle());
    this.#body = make(
      "div",
      { class: "panel", role: "group", "aria-label": label, tabindex: "-1" },
      ...contents,
    );
    this.element = make("div", {}, this.#button, this.#body);
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      if (!this.element.contains(relatedTarget as Node | null)) this.#set(false);
    });
    // Safari gives no button the keyboard, so a press on one would otherwise count as leaving.
    this.element.addEventListener("mousedown", (event) => event.preventDefault());
    this.#set(false);
  }

  toggle(): void {
    if (!this.#body.hidden) return this.close();
    this.#set(true);
    (this.#body.querySelector("button") ?? this.#body).focus();
  }

  close(): void {
    if (this.#body.hidden) return;
    this.#button.focus();
    this.#set(false);
  }

  #set(isOpen: boolean): void {
    this.#body.hidden = !isOpen;
    this.#button.setAttribute("aria-expanded", String(isOpen));
  }
}
