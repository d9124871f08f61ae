// What the module tells of nodes. `details.rs`, `matches.rs` and `legends.rs` describe each field.

import type { Session } from "#bindings";
import type { TreeNode } from "./types.js";

export interface Entry {
  index: number;
  name: string;
  depth: number;
  descendants: number;
}

export interface Details {
  index: number;
  id: string | null;
  name: string;
  shown: string;
  depth: number;
  children: number;
  descendants: number;
  place: number;
  siblings: number;
  parent: Entry | null;
  above: Entry[];
  attributes: [name: string, value: string][];
  facts: [name: string, text: string][];
  link: string | null;
  links: { heading: string; count: number; first: Entry[] }[];
}

export interface Matches {
  count: number;
  best: { node: Entry; within: string }[];
}

export interface FullLegend {
  columns: string[];
  title: string;
  notes: string[];
  ramp: string[];
  ticks: [place: number, text: string][];
  rows: { color: string; text: string; value: string | null }[];
}

export function detailsOf(session: Session, node: number): Details {
  return JSON.parse(session.details(node)) as Details;
}

export function childrenOf(session: Session, node: number, first: number, count: number): Entry[] {
  return JSON.parse(session.children(node, first, count)) as Entry[];
}

export function ancestorsOf(session: Session, node: number, first: number, count: number): Entry[] {
  return JSON.parse(session.ancestors(node, first, count)) as Entry[];
}

export function matchesOf(session: Session): Matches {
  return JSON.parse(session.matches()) as Matches;
}

export function legendsOf(session: Session): FullLegend[] {
  return JSON.parse(session.legends()) as FullLegend[];
}

export function toTreeNode({
  index,
  id,
  name,
  depth,
  parent,
  children,
  attributes,
  link,
}: Details): TreeNode {
  return {
    index,
    id,
    name,
    depth,
    parent: parent?.index ?? null,
    childCount: children,
    attributes: Object.fromEntries(attributes),
    link,
  };
}
