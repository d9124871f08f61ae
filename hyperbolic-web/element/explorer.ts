// Puts the picture and its controls together, for one tree in one element.

import type { Session } from "#bindings";
import { Address } from "./address.js";
import { Appearance } from "./appearance.js";
import { Controller } from "./controller.js";
import { branchButtons } from "./controls/branch.js";
import { breadcrumb, focusLink } from "./controls/breadcrumb.js";
import { Card } from "./controls/card.js";
import { Changes } from "./controls/changes.js";
import { Family } from "./controls/family.js";
import { helpPanel } from "./controls/help.js";
import { layoutSwitch } from "./controls/layouts.js";
import { iconButton } from "./controls/panel.js";
import { savePanel } from "./controls/save.js";
import { SearchBox } from "./controls/search.js";
import { announcer, notices } from "./controls/speech.js";
import { make } from "./dom.js";
import { listenToKeys } from "./input/keys.js";
import { Pointers } from "./input/pointer.js";
import { listenToWheel } from "./input/wheel.js";

export class Explorer {
  readonly frame: HTMLElement = make("div", { class: "frame" });
  readonly controller: Controller;
  readonly appearance: Appearance;
  /** Only an element that is its page has one. */
  readonly #address: Address | undefined;

  constructor(host: HTMLElement, session: Session, signal: AbortSignal) {
    this.controller = new Controller(session, signal);
    this.appearance = new Appearance(host, this.frame, this.controller);
    if (host.hasAttribute("page")) {
      const theme = {
        get: () => host.getAttribute("theme"),
        set: (value: string) => host.setAttribute("theme", value),
      };
      this.#address = new Address(this.controller, theme);
    }
    this.#addControls(host);
  }

  /** Paints the first picture. The frame must be in the document. */
  start(): void {
    this.appearance.update();
    this.#address?.read();
    this.controller.stage.start();
  }

  #addControls(host: HTMLElement): void {
    const [controller, address] = [this.controller, this.#address];
    const card = new Card(controller);
    const changes = new Changes(controller, card);
    const search = new SearchBox(controller);
    const family = new Family(controller);
    const [save, help] = [savePanel(controller), helpPanel(changes.areAny)];
    const theme = iconButton("theme", "Light or dark", () => this.appearance.toggle());
    this.frame.append(
      make(
        "div",
        { class: "bar top" },
        search.element,
        layoutSwitch(controller),
        theme,
        save.element,
        help.element,
      ),
      controller.stage.element,
      make(
        "div",
        { class: "bar bottom" },
        breadcrumb(controller),
        focusLink(controller),
        changes.element,
        ...branchButtons(controller),
        family.element,
      ),
      notices(controller),
      announcer(controller),
    );

    new Pointers(controller, card);
    listenToWheel(controller);
    listenToKeys(address ? document : host, controller, {
      hasControls: () => host.getAttribute("controls") !== "none",
      search: () => search.open(),
      save: () => save.toggle(),
      help: () => help.toggle(),
      describe: () => card.pin(controller.focus.index),
      escape: () => {
        [save, help, family].forEach((panel) => panel.close());
        search.clear();
        card.hide();
      },
      stepToChange: changes.areAny ? (by) => changes.step(by) : undefined,
      back: address && (() => address.back()),
    });
  }
}
