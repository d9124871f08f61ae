// Finds a card the corner in which it hides least: never a legend, and the focus only if it must.

import type { Controller } from "../controller.js";

/** Left, top, right and bottom, in the pixels of the stage. */
type Box = [number, number, number, number];

const MARGIN = 8;
/** The least width that it is given to stand clear of the tree or the focus, and the least height. */
const NARROWEST = 160;
const LOWEST = 64;
/** If it has to be narrower than this, each value stands under its name. */
const TWO_COLUMNS = 210;
/** It takes at most this part of the stage's area, unless it would be lower than so many pixels. */
const LARGEST = 0.3;
const USEFUL_HEIGHT = 200;
/** Covering a part of the tree counts this many times as much as having to scroll to as much of the card. */
const TREE_WORTH = 1.5;

/** `offset` is how far the stage lies below the top of the card's parent. */
export function placeAside(card: HTMLElement, { session, stage }: Controller, offset: number): void {
  const [style, scrolled] = [card.style, card.lastElementChild?.scrollTop ?? 0];
  const size: [number, number] = [stage.element.clientWidth, stage.element.clientHeight];
  const places = [...session.places()];
  const [legend, focus, tree] = [0, 4, 8].map((at) => places.slice(at, at + 4) as Box);
  style.cssText = "";
  card.classList.remove("narrow");
  const [width, height] = [card.offsetWidth + 1, card.offsetHeight];
  const cost = (box: Box): number =>
    Math.max(1 - area(box) / (width * height), 0) + (TREE_WORTH * overlap(box, tree)) / (area(tree) || 1);
  const fitting = (obstacles: Box[]): Box[] =>
    corners(size, [width, height], [tree, focus], obstacles).filter(
      (box) => box[3] - box[1] >= Math.min(height, LOWEST),
    );
  const choices = [[legend, focus], [legend], []].map(fitting).find((boxes) => boxes.length > 0) ?? [];
  const [left, top, right, bottom] = choices.sort((a, b) => cost(a) - cost(b))[0] ?? [0, 0, ...size];
  card.classList.toggle("narrow", right - left < Math.min(width, TWO_COLUMNS));
  style.left = `${left}px`;
  style.width = `${right - left}px`;
  style.maxHeight = `${bottom - top}px`;
  style.top = `${offset + (top > MARGIN ? bottom - card.offsetHeight : top)}px`;
  card.lastElementChild?.scrollTo(0, scrolled);
}

/** The room in each corner, at the card's own width and at those of the gaps `beside` some things. */
function corners(
  [across, down]: number[],
  [width, height]: number[],
  beside: Box[],
  obstacles: Box[],
): Box[] {
  const widths = (gaps: number[]): number[] => [
    width,
    ...gaps.map((gap) => gap - 2 * MARGIN).filter((gap) => gap >= NARROWEST && gap < width),
  ];
  const spans = [
    ...widths(beside.map((box) => box[0])).map((taken) => [MARGIN, MARGIN + taken]),
    ...widths(beside.map((box) => across - box[2])).map((taken) => [
      across - MARGIN - taken,
      across - MARGIN,
    ]),
  ];
  return spans.flatMap(([left, right]) => {
    const inTheWay = obstacles.filter((box) => overlap(box, [left, 0, right, down]) > 0);
    // A narrower card is higher, and a word that no longer fits takes a line more.
    const wanted = right - left < width ? (1.5 * height * width) / (right - left) : height + 1;
    const allowed = Math.max((LARGEST * across * down) / (right - left), USEFUL_HEIGHT);
    const most = Math.min(wanted, allowed, down - 2 * MARGIN);
    const top = Math.max(down - MARGIN - most, ...inTheWay.map((box) => box[3] + MARGIN));
    const bottom = Math.min(MARGIN + most, ...inTheWay.map((box) => box[1] - MARGIN));
    return [
      [left, top, right, down - MARGIN],
      [left, MARGIN, right, bottom],
    ] as Box[];
  });
}

function area([left, top, right, bottom]: Box): number {
  return Math.max(right - left, 0) * Math.max(bottom - top, 0);
}

function overlap(a: Box, b: Box): number {
  return area([Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])]);
}
