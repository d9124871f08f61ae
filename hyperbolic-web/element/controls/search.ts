// The search box, and the list of its matches.

import type { Controller } from "../controller.js";
import { counted, make, name, onPress, patch } from "../dom.js";
import { type Matches, matchesOf } from "../nodes.js";

/** A search waits as long as the last one took, up to this many milliseconds, for more typing. */
const LONGEST_WAIT = 300;
/** After one of more milliseconds than this, the page has its turn before the matches are ranked. */
const LONG_SEARCH = 20;

export class SearchBox {
  readonly element: HTMLElement;
  readonly #input: HTMLInputElement = make("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": "Search",
    dir: "auto",
    role: "combobox",
    "aria-controls": "matches",
    "aria-autocomplete": "list",
    "aria-expanded": "false",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "search",
  });
  readonly #count: HTMLElement = make("div", { class: "faint heading", role: "status" });
  readonly #list: HTMLElement = make("div", { id: "matches", role: "listbox", "aria-label": "Matches" });
  readonly #panel: HTMLElement = make(
    "div",
    { class: "panel matches", hidden: "", tabindex: "-1" },
    this.#count,
    this.#list,
  );
  readonly #controller: Controller;
  #matches: Matches["best"] = [];
  #marked = 0;
  #timer: number | undefined;
  #wait = 0;

  constructor(controller: Controller) {
    this.#controller = controller;
    this.element = make("div", { class: "search", role: "search" }, this.#input, this.#panel);
    this.#input.addEventListener("input", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#run(true), this.#wait);
    });
    this.#input.addEventListener("focus", () => this.#input.value && this.#showMatches());
    this.#input.addEventListener("blur", () => this.#setOpen(false));
    this.#input.addEventListener("keydown", (event) => this.#press(event));
    // The box keeps the keyboard while a match is clicked.
    this.#panel.addEventListener("mousedown", (event) => event.preventDefault());
    onPress(this.#list, "data-match", (place) => this.#choose(Number(place)));
    controller.on("drawn", () => this.#catchUp());
    controller.on("renewed", () => this.#panel.hidden || this.#refresh());
    controller.signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  open(): void {
    this.#input.focus();
    this.#input.select();
  }

  /** The keyboard goes to the picture, so that its keys work again. */
  clear(): void {
    if (this.#input.matches(":focus")) this.#controller.stage.focus();
    this.#input.value = "";
    this.#run();
    this.#controller.adjust((session) => session.mark(new Uint32Array()));
  }

  /** An address, an option or a legend may have set another search. */
  #catchUp(): void {
    const query = this.#controller.session.query();
    if (this.#timer === undefined && query !== this.#input.value) this.#input.value = query;
  }

  #run(mayPause = false): void {
    const [text, start] = [this.#input.value, performance.now()];
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (text !== this.#controller.session.query()) {
      this.#controller.adjust((session) => session.search(text));
      this.#wait = Math.min(performance.now() - start, LONGEST_WAIT);
    }
    if (mayPause && this.#wait > LONG_SEARCH) this.#timer = setTimeout(() => this.#run(), 0);
    else this.#showMatches();
  }

  #showMatches(): void {
    this.#setOpen(this.#input.value.trim() !== "" && this.#input.matches(":focus"));
    this.#fill();
    this.#panel.scrollTop = 0;
    this.#mark(0);
  }

  /** With new data, the same match stays marked. */
  #refresh(): void {
    const old = this.#matches.at(this.#marked);
    this.#fill();
    const place = this.#matches.findIndex(
      (it) => it.node.name === old?.node.name && it.within === old.within,
    );
    this.#mark(Math.max(place, 0));
  }

  #fill(): void {
    const { count, best } = matchesOf(this.#controller.session);
    const listed = best.length < count ? `; the ${best.length} closest are listed` : "";
    patch(this.#count, [new Text(count === 0 ? "No match" : counted(count, "match", "matches") + listed)]);
    this.#matches = best;
    const rows = best.map(({ node, within }, at) => {
      const attributes = { id: `match-${at}`, class: "row", role: "option", "data-match": String(at) };
      return make("div", attributes, name(node.name), make("span", { class: "faint aside" }, name(within)));
    });
    patch(this.#list, rows);
  }

  #press(event: KeyboardEvent): void {
    if (event.isComposing || !["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    if (this.#timer !== undefined) this.#run();
    if (this.#matches.length === 0) return;
    if (event.key === "Enter") return this.#choose(this.#marked);
    this.#mark(
      (this.#marked + (event.key === "ArrowDown" ? 1 : this.#matches.length - 1)) % this.#matches.length,
    );
    this.#list.children[this.#marked].scrollIntoView({ block: "nearest" });
  }

  #mark(place: number): void {
    this.#marked = place;
    [...this.#list.children].forEach((row, at) => row.setAttribute("aria-selected", String(at === place)));
    this.#input.setAttribute("aria-activedescendant", this.#matches.length > 0 ? `match-${place}` : "");
  }

  #choose(place: number): void {
    this.#controller.stage.focus();
    this.#controller.focusOn(this.#matches[place].node.index);
  }

  #setOpen(isOpen: boolean): void {
    this.#panel.hidden = !isOpen;
    this.#input.setAttribute("aria-expanded", String(isOpen));
  }
}
