// The font of a picture.

/** All text is set at this size and then scaled, so it is as wide as it was measured at any size. */
export const EM = 64;

/** Those of the still picture. They are made to be read at small sizes. */
const FAMILIES = '"DejaVu Sans", Verdana, sans-serif';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser gives no canvas to draw on");
  return context;
}

export function setFont(context: Context): void {
  context.font = `${EM}px ${FAMILIES}`;
  context.textRendering = "geometricPrecision";
  context.textAlign = "left";
}

/** How lines of text look; see `host.rs`. */
export interface Lettering {
  size: number;
  color: number;
  halo: number;
  haloWidth: number;
}

/** Writes a line from the origin, at the size of `EM`. */
export function write(
  context: Context,
  text: string,
  isRightToLeft: boolean,
  { color, halo, haloWidth }: Lettering,
): void {
  context.direction = isRightToLeft ? "rtl" : "ltr";
  if (halo !== 0) {
    context.strokeStyle = css(halo);
    context.lineWidth = haloWidth * EM;
    context.strokeText(text, 0, 0);
  }
  context.fillStyle = css(color);
  context.fillText(text, 0, 0);
}

export function css(color: number): string {
  return `#${(color >>> 0).toString(16).padStart(8, "0")}`;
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
