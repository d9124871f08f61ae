// The legends in full. A row marks its nodes, by a search for its value.

import type { Controller } from "../controller.js";
import { make, name, onPress, patch } from "../dom.js";
import { type FullLegend, legendsOf } from "../nodes.js";
import type { Point } from "../types.js";
import { Panel } from "./panel.js";

/** On a stage narrower than this many pixels the panel hides the tree, so it closes to show the marks. */
const NARROW = 640;

export class Legends {
  readonly panel: Panel;
  readonly #controller: Controller;
  /** For the legends of several columns, by their places: the column whose nodes are marked. */
  readonly #columns = new Map<number, string>();
  #isStale = true;

  constructor(controller: Controller) {
    this.#controller = controller;
    const { element, body } = (this.panel = new Panel(controller.stage.element, "legend", "Legend"));
    element.className = "legend";
    this.panel.onOpen = () => this.#fill();
    onPress(body, "data-selection", (selection) => {
      this.#mark(selection);
      if (controller.stage.size[0] < NARROW) this.panel.close();
      else this.#fill();
    });
    body.addEventListener("change", ({ target }) => {
      const { dataset, value } = target as HTMLSelectElement;
      this.#columns.set(Number(dataset.legend), value);
      this.#fill();
    });
    controller.on("moved", () => (this.#isStale = true));
    controller.on("drawn", () => this.#isStale && this.#catchUp());
  }

  /** Takes a click on the picture if it is on a legend, and says whether it was. */
  click(point: Point): boolean {
    const { session } = this.#controller;
    if (!session.isOnLegend(...point)) return false;
    const selection = session.legendRowAt(...point);
    if (selection !== undefined) this.#mark(selection);
    // A tap gives the picture the keyboard only after it has ended, which would close the panel again.
    else this.#controller.stage.element.addEventListener("click", () => this.panel.toggle(), { once: true });
    return true;
  }

  /** A second click takes the marks away. */
  #mark(selection: string): void {
    this.#controller.step((session) => session.search(session.query() === selection ? "" : selection));
  }

  #catchUp(): void {
    this.#isStale = false;
    this.panel.element.hidden = !this.#controller.session.hasLegends();
    if (this.panel.isOpen) this.#fill();
  }

  #fill(): void {
    patch(
      this.panel.body,
      legendsOf(this.#controller.session).map((legend, at) => this.#section(legend, at)),
    );
  }

  #section({ columns, title, notes, ramp, ticks, rows }: FullLegend, at: number): HTMLElement {
    const column = columns.find((it) => it === this.#columns.get(at)) ?? columns[0];
    const heading = make(
      "div",
      { class: "heading" },
      make("strong", {}, name(title)),
      " ",
      make("span", { class: "faint" }, notes.join(", ")),
    );
    const section = make("section", {}, heading);
    if (columns.length > 1 && rows.some((row) => row.value !== null)) {
      const options = columns.map((it) => make("option", it === column ? { selected: "" } : {}, it));
      section.append(
        make("select", { "data-legend": String(at), "aria-label": "Column to mark by" }, ...options),
      );
    }
    if (ramp.length > 0) section.append(scale(ramp, ticks));
    for (const { color, text, value } of rows) {
      const contents = [colored(make("span", { class: "swatch" }), color), name(text)];
      const selection = `${column}=${value}`;
      const state = {
        "data-selection": selection,
        "aria-pressed": String(selection === this.#controller.session.query()),
      };
      section.append(
        value === null
          ? make("div", { class: "row" }, ...contents)
          : make("button", { type: "button", class: "row", ...state }, ...contents),
      );
    }
    return section;
  }
}

function scale(colors: string[], ticks: FullLegend["ticks"]): HTMLElement {
  const texts = ticks.map(([place, text]) => {
    const tick = make("span", {}, text);
    tick.style.bottom = `${100 * place}%`;
    return tick;
  });
  return colored(make("div", { class: "ramp" }, ...texts), `linear-gradient(to top, ${colors.join()})`);
}

function colored(element: HTMLElement, background: string): HTMLElement {
  element.style.background = background;
  return element;
}
