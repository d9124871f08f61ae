// Slanted labels as small pictures. A browser shapes their glyphs anew for each angle, which in a motion
// is each frame.

import { EM, type Lettering, setFont, write } from "./text.js";

/** When there are more than so many, they are all forgotten. */
const MOST_KEPT = 1500;
/** So many are made for one frame, and the other labels wait for theirs. */
const MOST_NEW = 12;

export interface Sprite {
  image: ImageBitmap;
  /** Where its baseline starts, in its pixels. */
  left: number;
  top: number;
}

export class Sprites {
  readonly #made = new Map<string, Sprite | undefined>();
  readonly #density: number;
  #context: OffscreenCanvasRenderingContext2D | null | undefined;
  #allowed = 0;

  constructor(density: number) {
    this.#density = density;
  }

  /** A frame begins. */
  begin(): void {
    this.#allowed = MOST_NEW;
    if (this.#made.size > MOST_KEPT) this.#made.clear();
  }

  /** It is opaque, whatever the lettering is. */
  get(text: string, isRightToLeft: boolean, lettering: Lettering): Sprite | undefined {
    const key = `${lettering.size} ${lettering.color >>> 8} ${lettering.halo >>> 8} ${text}`;
    if (!this.#made.has(key) && this.#allowed-- > 0) {
      this.#made.set(key, this.#make(text, isRightToLeft, { ...lettering, color: lettering.color | 255 }));
    }
    return this.#made.get(key);
  }

  /** It is no larger than its ink, since turning it takes time for each pixel. */
  #make(text: string, isRightToLeft: boolean, lettering: Lettering): Sprite | undefined {
    const context = (this.#context ??= new OffscreenCanvas(1, 1).getContext("2d"));
    if (!context) return undefined;
    const [{ canvas }, scale] = [context, (lettering.size * this.#density) / EM];
    setFont(context);
    const ink = context.measureText(text);
    const halo = lettering.halo === 0 ? 0 : (lettering.haloWidth * EM) / 2;
    const reach = (length: number): number => Math.ceil(Math.max(length + halo, 0) * scale) + 1;
    const [left, top] = [reach(ink.actualBoundingBoxLeft), reach(ink.actualBoundingBoxAscent)];
    canvas.width = left + reach(ink.actualBoundingBoxRight);
    canvas.height = top + reach(ink.actualBoundingBoxDescent);
    setFont(context);
    context.lineJoin = "round";
    context.setTransform(scale, 0, 0, scale, left, top);
    write(context, text, isRightToLeft, lettering);
    return { image: canvas.transferToImageBitmap(), left, top };
  }
}
