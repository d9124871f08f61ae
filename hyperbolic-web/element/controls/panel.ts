// A panel that a button opens and closes.

import { button, listenToArrows, make } from "../dom.js";
import { type IconName, icon } from "./icons.js";

export function iconButton(picture: IconName, label: string, onPress: () => void): HTMLButtonElement {
  return button({ "aria-label": label, title: label }, onPress, icon(picture));
}

export class Panel {
  readonly element: HTMLElement;
  readonly body: HTMLElement;
  /** It is called before the panel shows. */
  onOpen: (() => void) | undefined;
  readonly #button: HTMLButtonElement;
  readonly #stage: HTMLElement;
  /** Whether its button had the keyboard, and so gets it back. Otherwise the picture does. */
  #isFromButton = false;

  constructor(stage: HTMLElement, picture: IconName, label: string, ...contents: HTMLElement[]) {
    this.#stage = stage;
    this.#button = iconButton(picture, label, () => this.toggle());
    this.body = make(
      "div",
      { class: "panel", role: "group", "aria-label": label, tabindex: "-1" },
      ...contents,
    );
    this.element = make("div", {}, this.#button, this.body);
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      if (!this.element.contains(relatedTarget as Node | null)) this.#set(false);
    });
    // Safari gives no button the keyboard, so a press on one would otherwise count as leaving.
    this.element.addEventListener("mousedown", (event) => {
      if ((event.target as Element).closest("button")) event.preventDefault();
    });
    listenToArrows(this.body);
    this.#set(false);
  }

  get isOpen(): boolean {
    return !this.body.hidden;
  }

  toggle(): void {
    if (this.isOpen) return this.close();
    this.#isFromButton = this.#button.matches(":focus");
    this.onOpen?.();
    this.#set(true);
    const current = this.body.querySelector<HTMLElement>('[aria-pressed="true"], [aria-current]');
    (current ?? this.body.querySelector("button") ?? this.body).focus();
  }

  close(): void {
    if (!this.isOpen) return;
    (this.#isFromButton ? this.#button : this.#stage).focus({ preventScroll: true });
    this.#set(false);
  }

  #set(isOpen: boolean): void {
    this.body.hidden = !isOpen;
    this.#button.setAttribute("aria-expanded", String(isOpen));
  }
}
