// Showing only the branch under the focus, and the way back.

import type { Controller } from "../controller.js";
import { iconButton } from "./panel.js";

export function branchButtons(controller: Controller): HTMLElement[] {
  const only = iconButton("branch", "Show only this branch", () => controller.showBranch());
  const whole = iconButton("whole", "Show the whole tree", () => controller.showWhole());
  whole.append("Whole tree");
  whole.className = "whole";
  const update = (): void => {
    // A button that is hidden while it has the keyboard would leave the keys dead.
    const hadKeyboard = only.matches(":focus") || whole.matches(":focus");
    only.hidden = !controller.hasBranch;
    whole.hidden = controller.top === 0;
    if (hadKeyboard) controller.stage.element.focus({ preventScroll: true });
  };
  controller.on("moved", update);
  update();
  return [only, whole];
}
