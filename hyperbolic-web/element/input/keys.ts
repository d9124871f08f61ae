// The keys, which are those of the viewer.

import type { Command } from "#bindings";
import type { Controller } from "../controller.js";
import { LAYOUTS } from "../options.js";

const MOVES = new Map<string, Command>([
  ["ArrowLeft", "parent"],
  ["ArrowRight", "child"],
  ["ArrowUp", "previous"],
  ["ArrowDown", "next"],
  ["Home", "home"],
]);
const CHANGE_KEYS = new Map<string, 1 | -1>([
  ["n", 1],
  ["p", -1],
]);
const LAYOUT_KEYS = new Map(LAYOUTS.map(([layout], place) => [String(place + 1), layout]));

/** What keys do besides moving. */
export interface KeyActions {
  /** Whether a tree is in sight. */
  isShown(): boolean;
  /** Whether there are controls for the next three. */
  hasControls(): boolean;
  search(): void;
  save(): void;
  help(): void;
  escape(): void;
  /** Given if the tree is a comparison. */
  stepToChange: ((by: 1 | -1) => void) | undefined;
  /** Given if the browser's history holds the steps. The browser then has its own keys for that. */
  back: (() => void) | undefined;
}

type Action = () => void;

export function listenToKeys(target: EventTarget, controller: Controller, actions: KeyActions): void {
  const press = (event: KeyboardEvent): void => {
    const isOurs = !event.defaultPrevented && !event.isComposing && actions.isShown();
    const action = isOurs ? actionOf(event, controller, actions) : undefined;
    if (!action) return;
    // Escape may also have to close a dialog around the element.
    if (event.key !== "Escape") event.preventDefault();
    action();
  };
  target.addEventListener("keydown", press as EventListener, { signal: controller.signal });
}

function actionOf(event: KeyboardEvent, controller: Controller, actions: KeyActions): Action | undefined {
  const [key, [target]] = [event.key, event.composedPath()];
  const move = (command: Command) => (): void => {
    // Space is then the tree's too, and not that of the last button used.
    if (isWithin(target, ".bar, .card") && !isWithin(target, "nav")) controller.stage.focus();
    // A key that is held down makes one step for Back to undo.
    controller[event.repeat ? "adjust" : "step"]((session) => session.command(command));
    controller.emit("arrived", undefined);
  };
  const control = actions.hasControls() ? controlOf(event, target) : undefined;
  if (control) return () => actions[control]();
  if (event.ctrlKey || event.metaKey) return undefined;
  if (key === "Escape") return () => actions.escape();
  if (isForTyping(target) || isWithin(target, ".panel:not(nav)")) return undefined;
  if (event.altKey) {
    const command = key === "ArrowLeft" ? "back" : key === "ArrowRight" ? "forward" : undefined;
    return command && !actions.back ? move(command) : undefined;
  }
  const [command, layout] = [MOVES.get(key), LAYOUT_KEYS.get(key)];
  if (command) return move(command);
  if (layout) return () => controller.setLayout(layout);
  if (key.toLowerCase() === "o") return () => controller.showBranch();
  if (key.toLowerCase() === "w") return () => controller.showWhole();
  const [by, { stepToChange }] = [CHANGE_KEYS.get(key.toLowerCase()), actions];
  if (by && stepToChange) return () => stepToChange(by);
  if (key === "Backspace") return actions.back ?? move("back");
  // These two belong to a button or a link that has the keyboard.
  if (target !== controller.stage.element && target !== document.body) return undefined;
  if (key === " ") return move("fold");
  return key === "Enter" ? () => controller.activate(controller.focus.index, false) : undefined;
}

function controlOf(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  target: EventTarget,
): "search" | "save" | "help" | undefined {
  if (ctrlKey || metaKey) return key === "f" ? "search" : key === "s" ? "save" : undefined;
  return key === "F1" || (key === "?" && !isForTyping(target)) ? "help" : undefined;
}

function isForTyping(target: EventTarget): boolean {
  return (
    target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"))
  );
}

function isWithin(target: EventTarget, selector: string): boolean {
  return target instanceof Element && target.getRootNode() !== document && target.closest(selector) !== null;
}
