// What is said to a screen reader, and the notices that everyone is shown.

import type { Controller } from "../controller.js";
import { counted, make, thousands } from "../dom.js";

/** The milliseconds for which a notice stays. */
const NOTICE_TIME = 8000;

/** Names the stage, and says where each move has led. */
export function announcer(controller: Controller): HTMLElement {
  const element = make("div", { class: "unseen", "aria-live": "polite", "aria-atomic": "true" });
  let said = spoken(controller);
  const label = (): void => {
    const keys = "Left goes to the parent, right to a child, up and down to siblings";
    controller.stage.element.setAttribute("aria-label", `Tree, at ${spoken(controller)}. ${keys}`);
  };
  controller.on("moved", () => {
    label();
    // New data that changes nothing of this is not read out again.
    if (spoken(controller) !== said) element.textContent = said = spoken(controller);
  });
  label();
  return element;
}

function spoken({ focus, isFolded }: Controller): string {
  const parts = [focus.shown, `level ${thousands(focus.depth)}`];
  if (focus.siblings > 1) parts.push(`${thousands(focus.place)} of ${thousands(focus.siblings)}`);
  parts.push(focus.children > 0 ? counted(focus.children, "child", "children") : "no children");
  if (isFolded) parts.push("collapsed");
  if (focus.link !== null) parts.push("has a link");
  return parts.join(", ");
}

export function notices(controller: Controller): HTMLElement {
  const element = make("div", { class: "notice", role: "status" });
  let timer: number | undefined;
  controller.on("notice", (text) => {
    element.textContent = text;
    clearTimeout(timer);
    timer = setTimeout(() => element.replaceChildren(), NOTICE_TIME);
  });
  controller.signal.addEventListener("abort", () => clearTimeout(timer));
  return element;
}
