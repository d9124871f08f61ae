// The canvas: its size, its sharpness, and when it is painted.

import type { Session } from "#bindings";
import { make } from "./dom.js";
import { Images, Painter } from "./painter.js";
import { contextOf } from "./text.js";
import type { Caption, Picture } from "./types.js";

/** The milliseconds that a frame in motion may take before it loses detail. */
const FRAME_BUDGET = 1000 / 25;
/** Pictures that follow each other within this many milliseconds are part of one motion. */
const STILLNESS = 120;
/** The most pixels of a canvas that phones allow. */
const MOST_PIXELS = 4096 * 4096;
/** The least pixels of a saved picture to each on the screen. */
const SAVED_DENSITY = 2;

export interface StageListener {
  /** After each picture. `isMoving` says whether another follows by itself. */
  drawn(isMoving: boolean): void;
  failed(fault: unknown): void;
}

export class Stage {
  readonly element: HTMLElement;
  /** Whether the reader has hold of the tree, so that frames follow one another. */
  isHeld = false;
  readonly #canvas: HTMLCanvasElement = make("canvas", { "aria-hidden": "true" });
  readonly #images: Images = new Images(() => this.redraw());
  readonly #session: Session;
  readonly #listener: StageListener;
  readonly #signal: AbortSignal;
  #painter: Painter | undefined;
  #size: [width: number, height: number] = [0, 0];
  #request: number | undefined;
  #finishing: number | undefined;
  #lastDrawn: number | undefined;
  #isStarted = false;

  constructor(session: Session, listener: StageListener, signal: AbortSignal) {
    this.element = make("div", { class: "stage", tabindex: "0", role: "application" }, this.#canvas);
    this.#session = session;
    this.#listener = listener;
    this.#signal = signal;
  }

  /** The colour behind the picture. */
  get background(): string {
    return this.#painter?.background ?? "";
  }

  get size(): readonly number[] {
    return this.#size;
  }

  /** Takes the keyboard, and leaves the page where it is scrolled to. */
  focus(): void {
    this.element.focus({ preventScroll: true });
  }

  /** Paints the first picture. The element must be in the document. */
  start(): void {
    const observer = new ResizeObserver(() => this.#guarded(() => this.fit()));
    observer.observe(this.element);
    this.#isStarted = true;
    this.#signal.addEventListener("abort", () => {
      observer.disconnect();
      this.#cancel();
      // Browsers are slow to free the pixels of a canvas that still has a size.
      this.#canvas.width = 0;
    });
    this.#watchDensity();
    this.fit();
  }

  /** Draws again before the screen is next refreshed. */
  redraw(): void {
    if (this.#signal.aborted || !this.#isStarted) return;
    this.#request ??= requestAnimationFrame((now) => this.#guarded(() => this.#draw(now)));
  }

  /** Takes the size of the element, and draws at once if that is new. */
  fit(): void {
    const [width, height] = [this.element.clientWidth, this.element.clientHeight];
    // One that is hidden for a while keeps its picture.
    if (this.#painter && (width * height === 0 || (width === this.#size[0] && height === this.#size[1])))
      return;
    this.#size = [width, height];
    const density = this.#resize(this.#canvas, devicePixelRatio);
    // The canvas's pixels must be the screen's own, or they blur.
    this.#canvas.style.width = `${this.#canvas.width / density}px`;
    this.#canvas.style.height = `${this.#canvas.height / density}px`;
    this.#painter = new Painter(contextOf(this.#canvas), density, this.#images);
    this.#session.resize(width, height);
    this.#draw(performance.now());
  }

  /** Draws what is due, and in full if nothing moves. */
  finish(): void {
    if (this.#request !== undefined || this.#finishing !== undefined) this.#draw(performance.now(), true);
  }

  /** The picture in the pixels of `host`. One that is due is drawn first. */
  picture(host: HTMLElement): Picture {
    this.fit();
    this.finish();
    const picture = JSON.parse(this.#session.picture() ?? "") as Picture;
    const [left, top] = [host.clientLeft + this.element.offsetLeft, host.clientTop + this.element.offsetTop];
    const move = (text: Caption): void =>
      text.box.forEach((corner) => ((corner[0] += left), (corner[1] += top)));
    picture.nodes.forEach((node) => ((node.x += left), (node.y += top)));
    [...picture.labels, ...picture.captions].forEach(move);
    return { ...picture, width: host.offsetWidth, height: host.offsetHeight };
  }

  toPng(): Promise<Blob> {
    this.finish();
    const canvas = document.createElement("canvas");
    const density = this.#resize(canvas, Math.max(SAVED_DENSITY, devicePixelRatio));
    this.#session.paint(new Painter(contextOf(canvas), density, this.#images), false);
    return new Promise((resolve, reject) => {
      canvas.toBlob((file) => (file ? resolve(file) : reject(new Error("the picture is too large to save"))));
    });
  }

  /** Gives a canvas the size of the stage, and returns the density that it could have. */
  #resize(canvas: HTMLCanvasElement, wanted: number): number {
    const [width, height] = this.#size;
    const density = Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height)));
    canvas.width = Math.floor(width * density);
    canvas.height = Math.floor(height * density);
    return density;
  }

  /** The pictures of a motion are hurried, and the last is made again in full. */
  #draw(now: number, isLast = false): void {
    this.#cancel();
    const follows = this.isHeld || (!isLast && now - (this.#lastDrawn ?? -Infinity) < STILLNESS);
    const isMoving = this.#session.draw(now, follows);
    const isHurried = isMoving || follows;
    this.#session.paint(this.#painter, isHurried);
    this.#lastDrawn = now;
    // The browser paints after the script has ended, so only the next refresh tells what a frame took.
    if (isMoving || this.isHeld)
      requestAnimationFrame((next) => this.#session.load((next - now) / FRAME_BUDGET));
    if (isMoving) this.redraw();
    else if (isHurried && !this.isHeld)
      this.#finishing = setTimeout(() => this.#guarded(() => this.finish()), STILLNESS);
    this.#listener.drawn(isMoving);
  }

  #cancel(): void {
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    clearTimeout(this.#finishing);
    this.#request = this.#finishing = undefined;
  }

  /** A window that moves to another screen keeps its size. */
  #watchDensity(): void {
    const changed = (): void => {
      this.#painter = undefined;
      this.#guarded(() => this.fit());
      this.#watchDensity();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", changed, { once: true, signal: this.#signal });
  }

  #guarded(work: () => void): void {
    try {
      work();
    } catch (fault) {
      this.#listener.failed(fault);
    }
  }
}
