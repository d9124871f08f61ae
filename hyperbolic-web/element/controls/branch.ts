// Collapsing the focus, showing only the branch under it, and the ways back.

import type { Controller } from "../controller.js";
import { button, name, patch } from "../dom.js";
import { icon } from "./icons.js";
import { iconButton } from "./panel.js";

export function branchButtons(controller: Controller): HTMLElement[] {
  const collapse = iconButton("collapse", "Collapse", () => controller.fold());
  const expand = iconButton("expand", "Expand", () => controller.fold());
  const only = iconButton("branch", "Show only this branch", () => controller.showBranch());
  const whole = iconButton("whole", "Show the whole tree", () => controller.showWhole());
  expand.append("Expand");
  whole.append("Whole tree");
  expand.className = whole.className = "undo";
  const update = (): void => {
    const { focus, isFolded, hasBranch, top } = controller;
    show(controller, collapse, focus.children > 0 && !isFolded);
    show(controller, expand, isFolded);
    show(controller, only, hasBranch);
    show(controller, whole, top !== 0);
  };
  controller.on("moved", update);
  update();
  return [collapse, expand, only, whole];
}

/** It shows when the focus has been dragged out of sight. */
export function wayBack(controller: Controller): HTMLElement {
  const back = (): void => controller.step((session) => session.focusOn(controller.focus.index));
  const element = button({ class: "back", hidden: "" }, back);
  controller.on("drawn", (isMoving) => {
    const isAstray = !isMoving && !controller.stage.isHeld && controller.session.isAstray();
    if (isAstray) patch(element, [icon("centre"), new Text("Back to "), name(controller.focus.shown)]);
    show(controller, element, isAstray);
  });
  return element;
}

/** A button that is hidden while it has the keyboard would leave the keys dead. */
function show({ stage }: Controller, element: HTMLElement, isShown: boolean): void {
  if (!isShown && element.matches(":focus")) stage.focus();
  element.hidden = !isShown;
}
