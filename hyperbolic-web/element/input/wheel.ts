// The wheel, and a touchpad's scrolling and pinching.

import type { Controller } from "../controller.js";

/** A notch, in each of a wheel event's units: pixels, lines and pages. */
const NOTCH = [100, 3, 1];
/** A touchpad's pinch comes as the wheel with Ctrl, in steps about this many times smaller. */
const PINCH = 10;
/** The most notches of one event of a pinch, since a real wheel with Ctrl looks the same. */
const MOST_PINCHED = 2;

export function listenToWheel(controller: Controller): void {
  const stage = controller.stage.element;
  /** The part of a notch that cylinders, which turn by whole facets, have not had yet. */
  let owed = 0;
  const turn = (event: WheelEvent): void => {
    // A reader who is scrolling down a page or a box must not be caught by a tree on the way.
    if (!event.ctrlKey && !stage.matches(":focus") && event.composedPath().some(canScroll)) return;
    event.preventDefault();
    const turned = -event.deltaY / NOTCH[event.deltaMode];
    const notches = event.ctrlKey ? Math.min(Math.max(PINCH * turned, -MOST_PINCHED), MOST_PINCHED) : turned;
    const sent = controller.layout === "cct" ? Math.round(owed + notches) : notches;
    owed += notches - sent;
    if (sent !== 0) controller.adjust((session) => session.wheel(sent));
  };
  stage.addEventListener("wheel", turn, { passive: false, signal: controller.signal });
}

function canScroll(target: EventTarget): boolean {
  if (!(target instanceof Element) || target.scrollHeight <= target.clientHeight) return false;
  return target === document.scrollingElement || /auto|scroll/.test(getComputedStyle(target).overflowY);
}
