// The list of what the pointer and the keys do.

import { make } from "../dom.js";
import { Panel } from "./panel.js";

const KEYS: [input: string, effect: string][] = [
  ["Click, tap", "Bring a node to the centre"],
  ["Double-click, Enter", "Follow the node's link"],
  ["Drag", "Move"],
  ["Shift-drag, two fingers", "Turn the ball"],
  ["Wheel, pinch", "Stretch the disk"],
  ["Rest on a facet", "Open it; a click follows its link"],
  ["Rest on a cylinder's edge, wheel", "Turn it"],
  ["Click in the legend", "Mark a value's nodes, or open it in full"],
  ["← →", "Parent, child"],
  ["↑ ↓", "Previous and next sibling"],
  ["Home", "The root"],
  ["Backspace, Alt →", "Back, forward"],
  ["Space", "Collapse or expand"],
  ["O, W", "Only this branch; the whole tree again"],
  ["1 2 3", "Disk, ball, cylinders"],
  ["Ctrl F", "Search"],
  ["Ctrl S", "Save"],
];

export function helpPanel(stage: HTMLElement, hasChanges: boolean): Panel {
  const keys = hasChanges ? [["N, P", "Next and previous change"], ...KEYS] : KEYS;
  const rows = keys.flatMap(([input, effect]) => [make("dt", {}, input), make("dd", {}, effect)]);
  return new Panel(stage, "help", "Help", make("dl", { class: "keys" }, ...rows));
}
