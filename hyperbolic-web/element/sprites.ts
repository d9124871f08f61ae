// Slanted labels as small pictures. A browser shapes their glyphs anew for each angle, which in a motion
// is each frame.

import { EM, type Lettering, contextOf, setFont, write } from "./text.js";

/** When there are more than so many, they are all forgotten. */
const MOST_KEPT = 1500;
/** So many are made for one frame, and the other labels wait for theirs. */
const MOST_NEW = 12;
/** The room above the baseline, below it and at each end, in ems. */
const ASCENT = 1.1;
const DESCENT = 0.45;
const MARGIN = 0.25;

export interface Sprite {
  image: HTMLCanvasElement;
  /** Where its baseline starts, in its pixels. */
  left: number;
  top: number;
}

export class Sprites {
  readonly #made = new Map<string, Sprite>();
  readonly #density: number;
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

  #make(text: string, isRightToLeft: boolean, lettering: Lettering): Sprite {
    const [image, em] = [document.createElement("canvas"), lettering.size * this.#density];
    const [context, left, top] = [contextOf(image), Math.ceil(MARGIN * em), Math.ceil(ASCENT * em)];
    setFont(context);
    image.width = Math.ceil((context.measureText(text).width * em) / EM) + 2 * left;
    image.height = top + Math.ceil(DESCENT * em);
    setFont(context);
    context.lineJoin = "round";
    context.setTransform(em / EM, 0, 0, em / EM, left, top);
    write(context, text, isRightToLeft, lettering);
    return { image, left, top };
  }
}
