// Saves what is shown, as a picture or as a view for `hyptree render --view`.

import type { Controller } from "../controller.js";
import { button, make } from "../dom.js";
import { messageOf } from "../source.js";
import { Panel } from "./panel.js";

/** The most characters of a file's name before its ending. */
const LONGEST_STEM = 60;
/** The milliseconds that a browser gets to start reading a file that it is offered. */
const DOWNLOAD_TIME = 30_000;

export function savePanel(controller: Controller): Panel {
  const save = async (ending: string, makeFile: () => Blob | Promise<Blob>): Promise<void> => {
    panel.close();
    try {
      download(await makeFile(), stem(controller.focus.shown) + ending);
    } catch (fault) {
      controller.emit("notice", messageOf(fault));
    }
  };
  const choice = (label: string, ending: string, makeFile: () => Blob | Promise<Blob>): HTMLElement =>
    button({ class: "row" }, () => void save(ending, makeFile), label);
  const panel: Panel = new Panel(
    controller.stage.element,
    "save",
    "Save",
    choice("Picture (PNG)", ".png", () => controller.stage.toPng()),
    choice("View, for hyptree render --view", ".view.json", () => new Blob([controller.session.savedView()])),
  );
  return panel;
}

function stem(name: string): string {
  const words = name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["tree"];
  return [...words.join("-")].slice(0, LONGEST_STEM).join("");
}

function download(file: Blob, name: string): void {
  const address = URL.createObjectURL(file);
  make("a", { href: address, download: name }).click();
  setTimeout(URL.revokeObjectURL.bind(URL, address), DOWNLOAD_TIME);
}
