// Light or dark, and whether things move, as the element, its page and the reader's system want.

import type { Controller } from "./controller.js";
import type { Theme } from "./types.js";

export class Appearance {
  readonly #host: HTMLElement;
  readonly #frame: HTMLElement;
  readonly #controller: Controller;
  readonly #darkSystem: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");
  readonly #stillSystem: MediaQueryList = matchMedia("(prefers-reduced-motion: reduce)");
  #background = "";

  constructor(host: HTMLElement, frame: HTMLElement, controller: Controller) {
    this.#host = host;
    this.#frame = frame;
    this.#controller = controller;
    for (const query of [this.#darkSystem, this.#stillSystem]) {
      query.addEventListener("change", () => this.update(), { signal: controller.signal });
    }
    controller.on("drawn", () => this.#matchPicture());
  }

  /** The attribute `theme`, or else the CSS `color-scheme` around the element. */
  get theme(): Theme {
    const chosen = this.#host.getAttribute("theme");
    if (chosen === "light" || chosen === "dark") return chosen;
    const schemes = getComputedStyle(this.#host).colorScheme.split(" ");
    return schemes.includes("dark") && (this.#darkSystem.matches || !schemes.includes("light"))
      ? "dark"
      : "light";
  }

  toggle(): void {
    this.#host.setAttribute("theme", this.theme === "dark" ? "light" : "dark");
  }

  update(): void {
    const isDark = this.theme === "dark";
    this.#frame.classList.toggle("dark", isDark);
    this.#controller.adjust((session) => {
      session.setDark(isDark);
      session.animate(!this.#stillSystem.matches);
    });
  }

  /** The bars take the colour that is behind the picture. */
  #matchPicture(): void {
    const { background } = this.#controller.stage;
    if (background !== this.#background) this.#frame.style.setProperty("--page", background);
    this.#background = background;
  }
}
