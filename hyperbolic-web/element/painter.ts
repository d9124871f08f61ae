// Paints a display list on a canvas. The module calls these methods; `host.rs` describes them.

import { EM, setFont } from "./text.js";

/** The verbs of a path, as `paint.rs` writes them. */
const MOVE = 0;
const LINE = 1;
const QUADRATIC = 2;
const CUBIC = 3;

/** The icons of one tree, which are decoded when first needed. */
export class Images {
  readonly #decoded = new Map<number, ImageBitmap | undefined>();
  readonly #onDecoded: () => void;

  constructor(onDecoded: () => void) {
    this.#onDecoded = onDecoded;
  }

  get(key: number, file: Uint8Array): ImageBitmap | undefined {
    if (!this.#decoded.has(key)) {
      this.#decoded.set(key, undefined);
      const keep = (image: ImageBitmap): void => {
        this.#decoded.set(key, image);
        this.#onDecoded();
      };
      // A facet can do without an icon that cannot be decoded.
      createImageBitmap(new Blob([file.slice()])).then(keep, () => undefined);
    }
    return this.#decoded.get(key);
  }
}

export class Painter {
  /** The colour behind the picture, once one has been painted. */
  background = "";
  readonly #context: CanvasRenderingContext2D;
  /** The canvas's pixels to each of the picture's. */
  readonly #density: number;
  readonly #images: Images;
  #textScale = 1;
  #hasHalo = false;

  constructor(context: CanvasRenderingContext2D, density: number, images: Images) {
    this.#context = context;
    this.#density = density;
    this.#images = images;
  }

  clear(background: number): void {
    const context = this.#context;
    const { width, height } = context.canvas;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.fillStyle = this.background = css(background);
    context.fillRect(0, 0, width, height);
    context.scale(this.#density, this.#density);
    context.lineCap = context.lineJoin = "round";
    context.imageSmoothingQuality = "high";
    setFont(context);
  }

  path(steps: Float32Array): void {
    const context = this.#context;
    let at = 0;
    const next = (): number => steps[at++];
    context.beginPath();
    while (at < steps.length) {
      const verb = next();
      if (verb === MOVE) context.moveTo(next(), next());
      else if (verb === LINE) context.lineTo(next(), next());
      else if (verb === QUADRATIC) context.quadraticCurveTo(next(), next(), next(), next());
      else if (verb === CUBIC) context.bezierCurveTo(next(), next(), next(), next(), next(), next());
      else context.closePath();
    }
  }

  circles(centres: Float32Array, radius: number): void {
    const context = this.#context;
    context.beginPath();
    for (let at = 0; at < centres.length; at += 2) {
      context.moveTo(centres[at] + radius, centres[at + 1]);
      context.arc(centres[at], centres[at + 1], Math.max(radius, 0), 0, 2 * Math.PI);
    }
  }

  fill(color: number): void {
    this.#context.fillStyle = css(color);
    this.#context.fill();
  }

  fillVertical(top: number, bottom: number, places: Float32Array, colors: Uint32Array): void {
    this.#fillGradient(this.#context.createLinearGradient(0, top, 0, bottom), places, colors);
  }

  fillRadial(x: number, y: number, radius: number, places: Float32Array, colors: Uint32Array): void {
    this.#fillGradient(this.#context.createRadialGradient(x, y, 0, x, y, radius), places, colors);
  }

  stroke(color: number, width: number, dashes: Float64Array): void {
    const context = this.#context;
    context.strokeStyle = css(color);
    context.lineWidth = width;
    if (dashes.length > 0) context.setLineDash([...dashes]);
    context.stroke();
    if (dashes.length > 0) context.setLineDash([]);
  }

  image(key: number, file: Uint8Array, [left, top, width, height]: Float64Array): void {
    const image = this.#images.get(key, file);
    if (!image) return;
    const side = Math.max(image.width, image.height);
    const [across, down] = [(width * image.width) / side, (height * image.height) / side];
    this.#context.drawImage(image, left + (width - across) / 2, top + (height - down) / 2, across, down);
  }

  lettering(size: number, color: number, halo: number, haloWidth: number): void {
    this.#textScale = size / EM;
    this.#hasHalo = halo !== 0;
    this.#context.fillStyle = css(color);
    this.#context.strokeStyle = css(halo);
    this.#context.lineWidth = haloWidth * EM;
  }

  text(text: string, place: Float64Array, isRightToLeft: boolean): void {
    const [context, density] = [this.#context, this.#density];
    const scale = density * this.#textScale;
    context.setTransform(
      place[0] * scale,
      place[1] * scale,
      place[2] * scale,
      place[3] * scale,
      place[4] * density,
      place[5] * density,
    );
    context.direction = isRightToLeft ? "rtl" : "ltr";
    if (this.#hasHalo) context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
  }

  #fillGradient(gradient: CanvasGradient, places: Float32Array, colors: Uint32Array): void {
    places.forEach((place, at) => gradient.addColorStop(Math.min(Math.max(place, 0), 1), css(colors[at])));
    this.#context.fillStyle = gradient;
    this.#context.fill();
  }
}

function css(color: number): string {
  return `#${color.toString(16).padStart(8, "0")}`;
}
