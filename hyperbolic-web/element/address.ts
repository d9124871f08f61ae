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
  #current: string | undefined;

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
    addEventListener("popstate", () => void this.read(), { signal });
    this.#current = this.#wanted();
  }

  /**
   * Goes where the address says. One that names a part of the page is not ours. The theme is the reader's
   * and not a step's, so only an address that is new to this visit sets it.
   */
  async read(isOpening = false): Promise<void> {
    const address = location.hash.slice(1);
    if (address !== "" && !address.includes("=")) return;
    const fields = new URLSearchParams(address);
    const theme = fields.get("theme");
    if ((theme === "light" || theme === "dark") && (isOpening || stepsTaken() === undefined)) {
      this.#theme.set(theme);
    }
    if (stepsTaken() === undefined) record("replaceState", 0, location.href);
    await this.#controller.travel(
      (session) => session.go(address),
      () => {
        this.#current = theme === this.#theme.get() ? this.#wanted() : undefined;
        if (fields.has("focus") && this.#controller.focus.index !== 0)
          this.#controller.emit("arrived", undefined);
      },
    );
  }

  /** Goes back within the tree, and never out of the page. */
  back(): void {
    if (stepsTaken()) history.back();
  }

  #wanted(): string {
    const theme = this.#theme.get();
    return [this.#controller.session.address(), theme && `theme=${theme}`].filter(Boolean).join("&");
  }

  #write(how: "push" | "replace"): void {
    if (how === "replace" && this.#controller.isBusy) return;
    const wanted = this.#wanted();
    if (wanted === this.#current) return;
    this.#current = wanted;
    const address = new URL(location.href);
    address.hash = wanted;
    record(`${how}State`, (stepsTaken() ?? 0) + Number(how === "push"), address);
  }
}

function record(how: "pushState" | "replaceState", steps: number, address: URL | string): void {
  try {
    history[how]({ ...(history.state as object | null), hypTreeSteps: steps }, "", address);
  } catch {
    // A preview in a mail program has no address to change. The tree works without one.
  }
}

/** `undefined` at an address that has not been seen yet. */
function stepsTaken(): number | undefined {
  return (history.state as { hypTreeSteps?: number } | null)?.hypTreeSteps;
}
