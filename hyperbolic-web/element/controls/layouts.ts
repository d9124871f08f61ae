// The switch among the disk, the ball and the cylinders.

import type { Controller } from "../controller.js";
import { make } from "../dom.js";
import { LAYOUTS } from "../options.js";
import { iconButton } from "./panel.js";

export function layoutSwitch(controller: Controller): HTMLElement {
  const buttons = LAYOUTS.map(([layout, label]) => {
    const button = iconButton(layout, label, () => controller.setLayout(layout));
    const update = (): void => button.setAttribute("aria-pressed", String(controller.layout === layout));
    button.append(make("span", {}, label));
    controller.on("moved", update);
    update();
    return button;
  });
  return make("div", { class: "layouts", role: "group", "aria-label": "Layout" }, ...buttons);
}
