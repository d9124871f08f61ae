// What the module tells of nodes. `details.rs` describes each field.

import type { Session } from "#bindings";
import type { TreeNode } from "./types.js";

export interface Entry {
  index: number;
  name: string;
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
  above: Entry[];
  attributes: [name: string, value: string][];
  facts: [name: string, text: string][];
  link: string | null;
}

export interface Matches {
  count: number;
  best: { node: Entry; within: string | null }[];
}

export function detailsOf(session: Session, node: number): Details {
  return JSON.parse(session.details(node)) as Details;
}

export function childrenOf(session: Session, node: number, first: number, count: number): Entry[] {
  return JSON.parse(session.children(node, first, count)) as Entry[];
}

export function search(session: Session, text: string): Matches {
  return JSON.parse(session.search(text)) as Matches;
}

export function toTreeNode({ index, id, name, depth, above, children, attributes, link }: Details): TreeNode {
  const parent = above.at(-1)?.index ?? null;
  return {
    index,
    id,
    name,
    depth,
    parent,
    childCount: children,
    attributes: Object.fromEntries(attributes),
    link,
  };
}
