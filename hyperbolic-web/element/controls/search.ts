// The search box, and the list of its matches.

import type { Controller } from "../controller.js";
import { counted, make, name } from "../dom.js";
import { type Matches, search } from "../nodes.js";

/** A search waits as long as the last one took, up to this many milliseconds, for more typing. */
const LONGEST_WAIT = 300;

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
      this.#timer = setTimeout(() => this.#run(), this.#wait);
    });
    this.#input.addEventListener("focus", () => this.#input.value && this.#run());
    this.#input.addEventListener("blur", () => this.#setOpen(false));
    this.#input.addEventListener("keydown", (event) => this.#press(event));
    // The box keeps the keyboard while a match is clicked.
    this.#panel.addEventListener("mousedown", (event) => event.preventDefault());
    controller.on("drawn", () => this.#catchUp());
    controller.signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  open(): void {
    this.#input.focus();
    this.#input.select();
  }

  clear(): void {
    this.#input.value = "";
    this.#run();
  }

  /** An address may hold another search. */
  #catchUp(): void {
    const query = this.#controller.session.query();
    if (this.#timer === undefined && query !== this.#input.value) this.#input.value = query;
  }

  #run(): void {
    const [text, start] = [this.#input.value, performance.now()];
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#controller.adjust((session) => this.#show(search(session, text)));
    this.#setOpen(text.trim() !== "" && this.#input.matches(":focus"));
    this.#wait = Math.min(performance.now() - start, LONGEST_WAIT);
  }

  #show({ count, best }: Matches): void {
    const listed = best.length < count ? `; the ${best.length} closest are listed` : "";
    this.#count.textContent = count === 0 ? "No match" : counted(count, "match", "matches") + listed;
    this.#matches = best;
    this.#list.replaceChildren(
      ...best.map(({ node, within }, at) => {
        const parent = make("span", { class: "faint aside" }, name(within ?? ""));
        const row = make("div", { id: `match-${at}`, class: "row", role: "option" }, name(node.name), parent);
        row.addEventListener("click", () => this.#choose(at));
        return row;
      }),
    );
    this.#panel.scrollTop = 0;
    this.#mark(0);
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
    this.#controller.stage.element.focus({ preventScroll: true });
    this.#controller.focusOn(this.#matches[place].node.index);
  }

  #setOpen(isOpen: boolean): void {
    this.#panel.hidden = !isOpen;
    this.#input.setAttribute("aria-expanded", String(isOpen));
  }
}
