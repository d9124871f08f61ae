// Keeps the view in the page's address and history.

import type { Controller } from "./controller.js";
import type { Theme } from "./types.js";

/** The milliseconds of rest before the address is brought up to date. Browsers limit how often. */
const SETTLING = 200;

export interface ThemeChoice {
  get(): string | null;
  set(theme: Theme): void;
}

export class Address {
  readonly #controller: Controller;
  readonly #theme: ThemeChoice;
  #timer: number | undefined;
  /** The address that the view was last written as or taken from. */
  #current = "";

  constructor(controller: Controller, theme: ThemeChoice) {
    this.#controller = controller;
    this.#theme = theme;
    const { signal } = controller;
    controller.on("stepping", () => this.#write("replace"));
    controller.on("stepped", () => this.#write("push"));
    controller.on("drawn", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#write("replace"), SETTLING);
    });
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
    addEventListener("popstate", () => this.read(), { signal });
    this.#current = this.#wanted();
  }

  /** Goes where the address says. One that names a part of the page is not ours. */
  read(): void {
    const address = location.hash.slice(1);
    if (address !== "" && !address.includes("=")) return;
    const theme = new URLSearchParams(address).get("theme");
    if (theme === "light" || theme === "dark") this.#theme.set(theme);
    this.#controller.adjust((session) => {
      const warning = session.go(address);
      if (warning) this.#controller.emit("notice", warning);
    });
    this.#current = this.#wanted();
  }

  /** Goes back within the tree, and never out of the page. */
  back(): void {
    if (stepsTaken() > 0) history.back();
  }

  #wanted(): string {
    const theme = this.#theme.get();
    return [this.#controller.session.address(), theme && `theme=${theme}`].filter(Boolean).join("&");
  }

  #write(how: "push" | "replace"): void {
    const wanted = this.#wanted();
    if (wanted === this.#current) return;
    this.#current = wanted;
    const address = new URL(location.href);
    address.hash = wanted;
    try {
      if (how === "push") history.pushState({ hypTreeSteps: stepsTaken() + 1 }, "", address);
      else history.replaceState(history.state, "", address);
    } catch {
      // A preview in a mail program has no address to change. The tree works without one.
    }
  }
}

function stepsTaken(): number {
  return (history.state as { hypTreeSteps?: number } | null)?.hypTreeSteps ?? 0;
}
