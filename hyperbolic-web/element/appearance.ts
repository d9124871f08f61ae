// Light or dark, and whether things move, as the element, its page and the reader's system want.

import type { Controller } from "./controller.js";
import { make } from "./dom.js";

/** The level of red below which the page's own background is dark. */
const DARK = 128;

export class Appearance {
  /** It has the page's colours, and a transition that tells when `color-scheme` changes them. */
  readonly probe: HTMLElement = make("span", { class: "probe" });
  readonly #host: HTMLElement;
  readonly #frame: HTMLElement;
  readonly #controller: Controller;
  readonly #stillSystem: MediaQueryList = matchMedia("(prefers-reduced-motion: reduce)");
  #background = "";

  constructor(host: HTMLElement, frame: HTMLElement, controller: Controller) {
    this.#host = host;
    this.#frame = frame;
    this.#controller = controller;
    const [update, { signal }] = [(): void => this.update(), controller];
    this.#stillSystem.addEventListener("change", update, { signal });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update, { signal });
    this.probe.addEventListener("transitionrun", update, { signal });
    // Nothing has a transition while it is not displayed, so it looks again when it gets a size.
    const observer = new ResizeObserver(update);
    observer.observe(this.probe);
    signal.addEventListener("abort", () => {
      observer.disconnect();
      this.probe.remove();
    });
    controller.on("drawn", () => this.#matchPicture());
  }

  toggle(): void {
    this.#host.setAttribute("theme", this.#controller.session.isDark() ? "light" : "dark");
    this.update(true);
  }

  /** A theme that `isChosen` now takes the place of a background that was given before. */
  update(isChosen = false): void {
    this.#controller.adjust((session) => {
      session.setDark(this.#wantsDark(), isChosen);
      session.animate(!this.#stillSystem.matches);
    });
    this.#matchPicture();
  }

  /** By the attribute `theme`, or else by the CSS `color-scheme` around the element. */
  #wantsDark(): boolean {
    const chosen = this.#host.getAttribute("theme");
    if (chosen === "light" || chosen === "dark") return chosen === "dark";
    const [red] = /\d+/.exec(getComputedStyle(this.probe).backgroundColor) ?? [];
    return Number(red) < DARK;
  }

  /** The bars take the colour that is behind the picture. */
  #matchPicture(): void {
    const { stage, session } = this.#controller;
    this.#frame.classList.toggle("dark", session.isDark());
    if (stage.background !== this.#background) this.#frame.style.setProperty("--page", stage.background);
    this.#background = stage.background;
  }
}
