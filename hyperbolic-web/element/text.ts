// The font of a picture.

/** All text is set at this size and then scaled, so it is as wide as it was measured at any size. */
export const EM = 64;

/** Those of the still picture. They are made to be read at small sizes. */
const FAMILIES = '"DejaVu Sans", Verdana, sans-serif';

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser gives no canvas to draw on");
  return context;
}

export function setFont(context: CanvasRenderingContext2D): void {
  context.font = `${EM}px ${FAMILIES}`;
  context.textRendering = "geometricPrecision";
  context.textAlign = "left";
}

/** Called by the module; see `host.rs`. */
export class Ruler {
  readonly #context: CanvasRenderingContext2D = contextOf(document.createElement("canvas"));

  constructor() {
    setFont(this.#context);
    // A font is loaded when it is first used.
    this.width("M");
  }

  width(text: string): number {
    return this.#context.measureText(text).width / EM;
  }
}
