// The mouse, the pen and fingers: hovering, clicks, drags and pinches.

import type { Card } from "../controls/card.js";
import type { Controller } from "../controller.js";
import { detailsOf } from "../nodes.js";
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
  readonly #down = new Map<number, Point>();
  #gesture: Gesture | undefined;
  /** The last click. Its node has moved by the time that a second one lands. */
  #clicked: { node: number; at: Point; time: number } | undefined;

  constructor(controller: Controller, card: Card) {
    this.#controller = controller;
    this.#card = card;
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
      if (event.pointerType === "touch") this.#tap(gesture.start);
      else this.#click(gesture.start, event);
    }
  }

  #hover(event: PointerEvent): void {
    if (event.pointerType === "touch") return;
    // Only cylinders answer a pointer that presses nothing.
    if (this.#controller.layout === "cct")
      this.#controller.adjust((session) => session.hover(...pointOf(event)));
    this.#card.follow(pointOf(event));
  }

  #leave(event: PointerEvent): void {
    if (event.pointerType === "touch") return;
    if (this.#controller.layout === "cct") this.#controller.adjust((session) => session.leave());
    this.#card.hide();
  }

  #click(at: Point, event: PointerEvent): void {
    const [controller, earlier] = [this.#controller, this.#clicked];
    const inNewTab = event.ctrlKey || event.metaKey;
    this.#clicked = undefined;
    this.#card.hide();
    if (earlier && event.timeStamp - earlier.time < DOUBLE_CLICK && distance(earlier.at, at) <= MOUSE_SLACK) {
      return controller.activate(earlier.node, inNewTab);
    }
    const node = controller.session.nodeAt(...at);
    if (node !== undefined && controller.layout !== "cct")
      this.#clicked = { node, at, time: event.timeStamp };
    this.#choose(at, inNewTab);
  }

  /** A finger cannot rest on a facet, so its first tap opens a branch and its second follows it. */
  #tap(at: Point): void {
    const controller = this.#controller;
    const node = controller.session.nodeAt(...at);
    const isClosed =
      node !== undefined &&
      node !== controller.focus.index &&
      detailsOf(controller.session, node).children > 0;
    if (isClosed) controller.focusOn(node);
    else this.#choose(at, false);
    if (node === undefined) this.#card.hide();
    else this.#card.pin(node);
  }

  #choose(at: Point, inNewTab: boolean): void {
    let facet: number | undefined;
    this.#controller.step((session) => (facet = session.click(...at)));
    if (facet !== undefined) this.#controller.activate(facet, inNewTab);
  }

  #grab(gesture: Gesture, at: Point, turning: boolean): void {
    gesture.hasHold = true;
    gesture.spread = this.#spread();
    this.#hold(true);
    this.#card.hide();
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
