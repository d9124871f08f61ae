// The mouse, the pen and fingers: hovering, clicks, drags and pinches.

import type { Card } from "../controls/card.js";
import type { Legends } from "../controls/legend.js";
import { Tooltip } from "../controls/tooltip.js";
import type { Controller } from "../controller.js";
import type { Point } from "../types.js";

/** The pixels that a mouse and a finger may stray and still click. */
const MOUSE_SLACK = 4;
const FINGER_SLACK = 10;
/** The most milliseconds between the clicks of a double click. */
const DOUBLE_CLICK = 400;
/** A notch of the wheel stretches the disk by this factor, and so does a pinch by it. */
const NOTCH = 1.1;

/** What has happened since the first pointer went down. */
interface Gesture {
  start: Point;
  /** Whether it can no longer be a click. */
  hasHold: boolean;
  /** The distance between two fingers when last measured. */
  spread: number;
}

export class Pointers {
  readonly #controller: Controller;
  readonly #card: Card;
  readonly #tooltip: Tooltip;
  readonly #legends: Legends;
  readonly #down = new Map<number, Point>();
  #gesture: Gesture | undefined;
  /** The last click on a node. That is the focus, and has moved, by the time that a second one lands. */
  #clicked: MouseEvent | undefined;

  constructor(controller: Controller, card: Card, legends: Legends) {
    this.#controller = controller;
    this.#card = card;
    this.#tooltip = new Tooltip(controller, card);
    this.#legends = legends;
    card.isSecondClick = (event) => this.#endsDoubleClick(event);
    const [stage, options] = [controller.stage.element, { signal: controller.signal }];
    stage.addEventListener("pointerdown", (event) => this.#press(event), options);
    stage.addEventListener("pointermove", (event) => this.#move(event), options);
    stage.addEventListener("pointerup", (event) => this.#lift(event), options);
    stage.addEventListener("lostpointercapture", (event) => this.#lift(event), options);
    stage.addEventListener("pointercancel", (event) => this.#lift(event), options);
    stage.addEventListener("pointerleave", (event) => this.#leave(event), options);
    stage.addEventListener(
      "contextmenu",
      (event) => controller.layout === "h3" && event.preventDefault(),
      options,
    );
  }

  #press(event: PointerEvent): void {
    // The right button turns the ball, and elsewhere opens the browser's menu.
    if (event.button !== 0 && this.#controller.layout !== "h3") return;
    this.#down.set(event.pointerId, pointOf(event));
    if (event.isTrusted) this.#controller.stage.element.setPointerCapture(event.pointerId);
    if (this.#gesture) this.#grab(this.#gesture, this.#middle(), true);
    else this.#gesture = { start: pointOf(event), hasHold: false, spread: 0 };
  }

  #move(event: PointerEvent): void {
    const gesture = this.#gesture;
    if (!gesture || !this.#down.has(event.pointerId)) return this.#hover(event);
    this.#down.set(event.pointerId, pointOf(event));
    if (!gesture.hasHold) {
      if (distance(gesture.start, pointOf(event)) <= slack(event)) return;
      this.#grab(gesture, gesture.start, event.shiftKey || event.buttons > 1);
    }
    const [earlier, spread] = [gesture.spread, this.#spread()];
    gesture.spread = spread;
    this.#controller.adjust((session) => {
      const isPinch = earlier > 0 && spread > 0 && this.#controller.layout === "wedge";
      if (isPinch) session.wheel(Math.log(spread / earlier) / Math.log(NOTCH));
      session.drag(...this.#middle());
    });
  }

  #lift(event: PointerEvent): void {
    const gesture = this.#gesture;
    if (!gesture || !this.#down.delete(event.pointerId)) return;
    if (this.#down.size > 0) return this.#grab(gesture, this.#middle(), this.#down.size > 1);
    this.#gesture = undefined;
    if (gesture.hasHold) {
      this.#hold(false);
      this.#controller.adjust((session) => session.release());
    } else if (event.type === "pointerup" && event.button === 0) {
      this.#click(gesture.start, event);
    }
  }

  #hover(event: PointerEvent): void {
    if (event.pointerType === "touch") return;
    // Only cylinders answer a pointer that presses nothing.
    if (this.#controller.layout === "cct")
      this.#controller.adjust((session) => session.hover(...pointOf(event)));
    this.#tooltip.follow(pointOf(event));
  }

  #leave(event: PointerEvent): void {
    if (event.pointerType === "touch") return;
    if (this.#controller.layout === "cct") this.#controller.adjust((session) => session.leave());
    this.#tooltip.hide();
  }

  #click(at: Point, event: PointerEvent): void {
    const [controller, isTouch] = [this.#controller, event.pointerType === "touch"];
    this.#tooltip.hide();
    // New data has no picture to point at until it is drawn.
    controller.stage.finish();
    if (this.#endsDoubleClick(event) || this.#legends.click(at)) return;
    const [node, before] = [controller.session.nodeAt(...at), controller.focus.index];
    if (node === before && controller.isFolded) controller.fold();
    let facet: number | undefined;
    controller.step((session) => (facet = session.click(...at)));
    if ((facet ?? node) === undefined) return this.#card.close();
    controller.emit("arrived", undefined);
    if (facet === undefined) this.#clicked = isTouch ? undefined : event;
    // A finger cannot rest on a facet, so its first tap opens a branch and its second follows it.
    else if (!isTouch || facet === before || controller.focus.children === 0) this.#activate(event);
  }

  /** Follows the link of the focus if a click is the second of two, and says whether it is. */
  #endsDoubleClick(event: MouseEvent): boolean {
    const first = this.#clicked;
    this.#clicked = undefined;
    const isSecond =
      first !== undefined &&
      event.timeStamp - first.timeStamp < DOUBLE_CLICK &&
      distance([first.clientX, first.clientY], [event.clientX, event.clientY]) <= MOUSE_SLACK;
    if (isSecond) this.#activate(event);
    return isSecond;
  }

  #activate({ ctrlKey, metaKey }: MouseEvent): void {
    this.#controller.activate(this.#controller.focus.index, ctrlKey || metaKey);
  }

  #grab(gesture: Gesture, at: Point, turning: boolean): void {
    gesture.hasHold = true;
    gesture.spread = this.#spread();
    this.#hold(true);
    this.#tooltip.hide();
    this.#card.close();
    this.#controller.adjust((session) => session.grab(...at, turning));
  }

  #hold(isHeld: boolean): void {
    this.#controller.stage.isHeld = isHeld;
    this.#controller.stage.element.classList.toggle("held", isHeld);
  }

  #middle(): Point {
    const [first, second = first] = this.#down.values();
    return [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2];
  }

  #spread(): number {
    const [first, second = first] = this.#down.values();
    return distance(first, second);
  }
}

/** The stage's children take no events, so offsets are the stage's own under any CSS transform. */
function pointOf(event: PointerEvent): Point {
  return [event.offsetX, event.offsetY];
}

function slack(event: PointerEvent): number {
  return event.pointerType === "mouse" ? MOUSE_SLACK : FINGER_SLACK;
}

function distance(from: Point, to: Point): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}
