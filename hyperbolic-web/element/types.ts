// The types that the package offers.

export type Theme = "light" | "dark";

/** A node that holds its children. Any other text, number or boolean in it is an attribute. */
export interface NestedNode {
  name?: string | number;
  id?: string | number;
  /** A text is a leaf of that name. */
  children?: readonly (WithAttributes<NestedNode> | string)[] | null;
}

/** A node that names its parent. Any other text, number or boolean in it is an attribute. */
export interface Row {
  id: string | number;
  /** Absent, null or empty for a root. */
  parent?: string | number | null;
  /** By default the id. */
  name?: string | number;
}

/** Your own interfaces fit the first, and literals with attributes the second. */
type WithAttributes<Node> = Node | (Node & Record<string, unknown>);

/** One root, several, rows in any order, or the bytes of `WebPage::packed`. */
export type TreeData =
  | WithAttributes<NestedNode>
  | readonly WithAttributes<NestedNode>[]
  | readonly WithAttributes<Row>[]
  | Uint8Array;

export type { Layout, Options } from "./options.js";

export interface TreeNode {
  /** Its number, counted level by level from 0 at the root. */
  readonly index: number;
  /** The id that the data gave it. */
  readonly id: string | null;
  readonly name: string;
  readonly depth: number;
  /** The index of its parent. */
  readonly parent: number | null;
  readonly childCount: number;
  readonly attributes: Readonly<Record<string, string>>;
  /** Its target, if that is http, https, mailto or relative. */
  readonly link: string | null;
}

export type Point = [x: number, y: number];

export interface Caption {
  text: string;
  size: number;
  /** Clockwise from the top left, as it is read. */
  box: [Point, Point, Point, Point];
}

/** What the colours or sizes of some columns mean. A date is written as `2016-03-31`. */
export type Legend = { columns: string[] } & (
  | { kind: "category"; values: { text: string; color: string }[] }
  | {
      kind: "number" | "date";
      low: number | string;
      mid: number | null;
      high: number | string;
      unit: "bytes" | "percent" | null;
      combine: "sum" | "mean" | "min" | "max" | null;
    }
);

/** What `hyptree render -o OUT.json` gives. Each `id` here is a node's index. */
export interface Picture {
  width: number;
  height: number;
  focus: number;
  nodes: { id: number; parent: number | null; name: string; x: number; y: number }[];
  labels: (Caption & { id: number })[];
  links: { from: number; to: number }[];
  captions: Caption[];
  legends: Legend[];
}

export interface HypTreeEventMap extends Omit<HTMLElementEventMap, "error"> {
  /** Another node is the focus. */
  focuschange: CustomEvent<TreeNode>;
  /** Other nodes are `marked`. */
  markchange: Event;
  /** The reader has chosen a node. Its link is followed unless you call `preventDefault`. */
  activate: CustomEvent<TreeNode>;
  /** The tree cannot be shown. */
  error: ErrorEvent;
}
