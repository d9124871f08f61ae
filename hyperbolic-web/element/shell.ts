// The inside of the element: the tree, or what stands in its place.

import { make } from "./dom.js";
import CONTROLS from "./styles/controls.css";
import HOST from "./styles/host.css";
import PANELS from "./styles/panels.css";
import STAGE from "./styles/stage.css";

export class Shell {
  #state: "none" | "shown" | "empty" | "fault" = "none";
  readonly #root: ShadowRoot;
  readonly #fallback: HTMLElement = make("slot");
  readonly #loading: HTMLElement = make("p", { class: "loading", role: "status" }, "Loading…");
  #message: HTMLElement | undefined;
  #frame: HTMLElement | undefined;

  constructor(host: HTMLElement) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(HOST + STAGE + CONTROLS + PANELS);
    this.#root = host.attachShadow({ mode: "open" });
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(this.#fallback);
  }

  get state(): "none" | "shown" | "empty" | "fault" {
    return this.#state;
  }

  setLoading(isLoading: boolean): void {
    if (isLoading) this.#root.append(this.#loading);
    else this.#loading.remove();
  }

  show(frame: HTMLElement): void {
    if (frame !== this.#frame) this.#root.append((this.#frame = frame));
    this.#enter("shown");
  }

  /** The search box stays, since the reader may be typing in it. */
  showEmpty(): void {
    this.#enter("empty", make("p", { class: "nothing", role: "status" }, "No data"));
  }

  showFallback(): void {
    this.#enter("none");
  }

  showFault(message: string): void {
    this.#enter("fault", make("p", { class: "fault", role: "alert" }, message));
  }

  clear(): void {
    this.#frame?.remove();
    this.#frame = undefined;
    this.#enter("none");
  }

  #enter(state: Shell["state"], message?: HTMLElement): void {
    this.#state = state;
    this.#fallback.hidden = state === "shown" || state === "empty";
    this.#frame?.toggleAttribute("hidden", !this.#fallback.hidden);
    this.#frame?.classList.toggle("empty", state === "empty");
    // One that is said again would be read out again.
    if (message && this.#message?.isEqualNode(message)) return;
    this.#message?.remove();
    this.#message = message;
    if (message) this.#root.prepend(message);
  }
}
