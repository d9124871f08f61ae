// Puts the picture and its controls together, for one tree in one element.

import type { Session } from "#bindings";
import { Address } from "./address.js";
import { Appearance } from "./appearance.js";
import { Controller } from "./controller.js";
import { branchButtons, wayBack } from "./controls/branch.js";
import { Breadcrumb, focusLink } from "./controls/breadcrumb.js";
import { Card } from "./controls/card.js";
import { Changes } from "./controls/changes.js";
import { Family } from "./controls/family.js";
import { helpPanel } from "./controls/help.js";
import { layoutSwitch } from "./controls/layouts.js";
import { Legends } from "./controls/legend.js";
import { iconButton } from "./controls/panel.js";
import { savePanel } from "./controls/save.js";
import { SearchBox } from "./controls/search.js";
import { announcer, notices } from "./controls/speech.js";
import { make } from "./dom.js";
import { listenToKeys } from "./input/keys.js";
import { Pointers } from "./input/pointer.js";
import { listenToWheel } from "./input/wheel.js";
import type { Journeys } from "./journeys.js";

export class Explorer {
  readonly frame: HTMLElement = make("div", { class: "frame" });
  readonly controller: Controller;
  readonly appearance: Appearance;
  /** Only an element that is its page has one. */
  readonly #address: Address | undefined;

  constructor(host: HTMLElement, session: Session, journeys: Journeys, signal: AbortSignal) {
    this.controller = new Controller(session, journeys, signal);
    this.appearance = new Appearance(host, this.frame, this.controller);
    if (host.hasAttribute("page")) {
      const theme = {
        get: () => host.getAttribute("theme"),
        set: (value: string) => host.setAttribute("theme", value),
      };
      this.#address = new Address(this.controller, theme);
    }
    this.#addControls(host);
    this.frame.addEventListener("click", (event) => this.#returnKeyboard(event));
  }

  /** Paints the first picture, once `attach` has put the frame in the document. */
  async start(attach: () => void): Promise<void> {
    await this.#address?.read(true);
    this.controller.signal.throwIfAborted();
    attach();
    this.frame.after(this.appearance.probe);
    this.appearance.update();
    this.controller.stage.start();
  }

  /** A button that the pointer has pressed does not keep the keyboard, or Space would press it again. */
  #returnKeyboard(event: MouseEvent): void {
    const isButton = (target: EventTarget): boolean => target instanceof HTMLButtonElement;
    const isInPanel = this.frame.querySelector(".panel:not(.family):focus-within") !== null;
    if (event.detail > 0 && event.composedPath().some(isButton) && !isInPanel) {
      this.controller.stage.focus();
    }
  }

  #addControls(host: HTMLElement): void {
    const [controller, address, stage] = [this.controller, this.#address, this.controller.stage.element];
    const [card, legends] = [new Card(controller), new Legends(controller)];
    const [search, changes] = [new SearchBox(controller), new Changes(controller)];
    const [path, family] = [new Breadcrumb(controller), new Family(controller)];
    const [save, help] = [savePanel(controller), helpPanel(stage, changes.areAny)];
    const theme = iconButton("theme", "Light or dark", () => this.appearance.toggle());
    const top = [
      search.element,
      layoutSwitch(controller),
      legends.panel.element,
      theme,
      save.element,
      help.element,
    ];
    const bottom = [
      path.element,
      path.panel,
      focusLink(controller),
      changes.element,
      ...branchButtons(controller),
      family.element,
    ];
    this.frame.append(
      make("div", { class: "bar top" }, ...top),
      stage,
      wayBack(controller),
      make("div", { class: "bar bottom" }, ...bottom),
      notices(controller),
      announcer(controller),
    );

    new Pointers(controller, card, legends);
    listenToWheel(controller);
    listenToKeys(address ? document : host, controller, {
      isShown: () => this.frame.matches(":not([hidden], .empty)") && this.frame.isConnected,
      hasControls: () => host.getAttribute("controls") !== "none",
      search: () => search.open(),
      save: () => save.toggle(),
      help: () => help.toggle(),
      escape: () => {
        // What a legend has marked outlasts its panel.
        if (!legends.panel.isOpen) search.clear();
        [save, help, legends.panel, family, path, card].forEach((it) => it.close());
      },
      stepToChange: changes.areAny ? (by) => changes.step(by) : undefined,
      back: address && (() => address.back()),
    });
  }
}
