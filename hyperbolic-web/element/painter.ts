// Paints a display list on a canvas. The module calls these methods; `host.rs` describes them.

import { Sprites } from "./sprites.js";
import { EM, type Lettering, css, setFont, write } from "./text.js";

/** The verbs of a path, as `paint.rs` writes them. */
const MOVE = 0;
const LINE = 1;
const QUADRATIC = 2;
const CUBIC = 3;
/** In a hurry, a dot of fewer pixels in radius is a square of its area, with this side for each. */
const LEAST_ROUND = 1.5;
const SQUARE = Math.sqrt(Math.PI);
/** And a line of fewer pixels is one pixel wide, which takes a sixth of the time. */
const LEAST_THICK = 1.6;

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
  readonly #sprites: Sprites;
  #isHurried = false;
  #lettering: Lettering = { size: EM, color: 0, halo: 0, haloWidth: 0 };

  constructor(context: CanvasRenderingContext2D, density: number, images: Images) {
    this.#context = context;
    this.#density = density;
    this.#images = images;
    this.#sprites = new Sprites(density);
  }

  clear(background: number, isHurried: boolean): void {
    const context = this.#context;
    const { width, height } = context.canvas;
    this.#isHurried = isHurried;
    this.#sprites.begin();
    context.resetTransform();
    context.globalAlpha = 1;
    context.clearRect(0, 0, width, height);
    context.fillStyle = this.background = css(background);
    context.fillRect(0, 0, width, height);
    context.scale(this.#density, this.#density);
    [context.lineCap, context.lineJoin] = isHurried ? ["butt", "bevel"] : ["round", "round"];
    context.imageSmoothingQuality = isHurried ? "low" : "high";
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

  dots(centres: Float32Array, radius: number, color: number): void {
    const [context, side] = [this.#context, SQUARE * radius];
    context.fillStyle = css(color);
    for (let at = 0; at < centres.length; at += 2) {
      if (this.#isHurried && radius * this.#density < LEAST_ROUND) {
        context.fillRect(centres[at] - side / 2, centres[at + 1] - side / 2, side, side);
      } else {
        context.beginPath();
        context.arc(centres[at], centres[at + 1], Math.max(radius, 0), 0, 2 * Math.PI);
        context.fill();
      }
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
    context.lineWidth =
      this.#isHurried && width * this.#density < LEAST_THICK ? Math.min(width, 1 / this.#density) : width;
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
    this.#lettering = { size, color, halo, haloWidth };
  }

  text(text: string, [a, b, c, d, x, y]: Float64Array, isRightToLeft: boolean): void {
    const [context, density, lettering] = [this.#context, this.#density, this.#lettering];
    const sprite = this.#isHurried && b !== 0 ? this.#sprites.get(text, isRightToLeft, lettering) : undefined;
    const scale = sprite ? 1 : (density * lettering.size) / EM;
    context.setTransform(a * scale, b * scale, c * scale, d * scale, x * density, y * density);
    context.globalAlpha = sprite ? (lettering.color & 255) / 255 : 1;
    if (sprite) context.drawImage(sprite.image, -sprite.left, -sprite.top);
    else write(context, text, isRightToLeft, lettering);
  }

  #fillGradient(gradient: CanvasGradient, places: Float32Array, colors: Uint32Array): void {
    places.forEach((place, at) => gradient.addColorStop(Math.min(Math.max(place, 0), 1), css(colors[at])));
    this.#context.fillStyle = gradient;
    this.#context.fill();
  }
}
