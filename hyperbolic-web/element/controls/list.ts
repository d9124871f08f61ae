// A long list of nodes, a page at a time.

import type { Controller } from "../controller.js";
import { listenToArrows, make, name, nodeButton, onPress, patch, thousands } from "../dom.js";
import type { Entry } from "../nodes.js";

/** How many are listed at once. */
const PAGE = 100;

export interface Listing {
  count: number;
  /** The place of the one to start at. */
  start: number;
  entries(first: number, count: number): Entry[];
  /** A row that stands above them on every page. */
  heading?: HTMLElement;
}

export class NodeList {
  readonly #panel: HTMLElement;
  readonly #controller: Controller;
  readonly #listing: () => Listing;
  #page = 0;

  constructor(panel: HTMLElement, controller: Controller, listing: () => Listing) {
    this.#panel = panel;
    this.#controller = controller;
    this.#listing = listing;
    listenToArrows(panel);
    onPress(panel, "data-node", (node) => controller.focusOn(Number(node)));
    onPress(panel, "data-page", (page) => this.start(Number(page)));
  }

  /** Shows a page, or else the one to start at, with its current row in sight. */
  start(page?: number): void {
    const [listing, hadKeyboard] = [this.#listing(), this.#panel.matches(":focus-within")];
    this.#page = page ?? Math.floor(listing.start / PAGE);
    this.#fill(listing);
    this.reveal();
    if (hadKeyboard) this.focus();
  }

  /** Shows new data where the reader is in the list. */
  refresh(): void {
    const listing = this.#listing();
    this.#page = Math.max(Math.min(this.#page, Math.ceil(listing.count / PAGE) - 1), 0);
    this.#fill(listing);
  }

  reveal(): void {
    const row = this.#panel.querySelector<HTMLElement>("[aria-current]");
    this.#panel.scrollTop = row ? row.offsetTop - (this.#panel.clientHeight - row.offsetHeight) / 2 : 0;
  }

  focus(): void {
    this.#panel.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }

  #fill(listing: Listing): void {
    const [{ count, heading }, first] = [listing, PAGE * this.#page];
    const nodes = listing.entries(first, PAGE).map((entry) => this.#row(entry));
    const turn = (text: string, by: number): HTMLElement =>
      make("button", { type: "button", class: "row faint", "data-page": String(this.#page + by) }, text);
    const rows = [...nodes];
    if (first > 0) rows.unshift(turn(`${thousands(first)} earlier`, -1));
    if (first + PAGE < count) rows.push(turn(`${thousands(count - first - PAGE)} more`, 1));
    if (heading) rows.unshift(heading);
    // Tab reaches one row, and the arrows the others.
    const current = nodes.find((row) => row.hasAttribute("aria-current")) ?? nodes.at(0);
    rows.forEach((row) => (row.tabIndex = row === current ? 0 : -1));
    patch(this.#panel, [make("ul", {}, ...rows.map((row) => make("li", {}, row)))]);
  }

  #row({ index, name: text, descendants }: Entry): HTMLElement {
    const row = nodeButton(index, { class: "row" }, name(text));
    if (descendants > 0)
      row.append(" ", make("span", { class: "faint aside" }, `${thousands(descendants)} below`));
    if (index === this.#controller.focus.index) row.setAttribute("aria-current", "true");
    return row;
  }
}
