// From a script's objects to the nodes of a tree. An error names the place in the data.

import type { TreeInput } from "#bindings";

type Fields = Record<string, unknown>;

/** A browser gives the module 4 GB at most. */
const MOST_NODES = 10_000_000;
/** In each list, the first field that a node has counts. */
const NAMES = ["name", "label", "title", "id"];
const PARENTS = ["parent", "parentId", "parent_id"];
/** How many steps of a place an error gives, and how many characters of a value. */
const STEPS_SHOWN = 6;
const CHARACTERS_SHOWN = 60;

export function addNodes(data: unknown, input: TreeInput): void {
  if (!Array.isArray(data)) {
    const root = fieldsOf(data, () => "data");
    if (!("children" in root) && firstOf(root, NAMES) === undefined) {
      throw new Error('data: it has neither "name" nor "children"');
    }
    addNested(root, "data", input);
  } else if (data.length === 0) {
    throw new Error("data: the list is empty");
  } else if (data.some((item) => isFields(item) && Array.isArray(item.children))) {
    data.forEach((root, at) => addNested(root, `data[${at}]`, input));
  } else {
    addRows(
      Array.from(data, (item, at) => fieldsOf(item, () => `data[${at}]`)),
      input,
    );
  }
}

/** A node on the way down, and how many of its children have been added. */
interface Level {
  fields: Fields;
  row: number;
  children: unknown[];
  added: number;
}

/** Depth first and without recursion, so that any depth will do. */
function addNested(root: unknown, rootPlace: string, input: TreeInput): void {
  const levels: Level[] = [];
  const ancestors = new Set<Fields>();
  const place = (): string => {
    const steps = levels.slice(-STEPS_SHOWN).map((level) => `.children[${level.added - 1}]`);
    return rootPlace + (levels.length > STEPS_SHOWN ? "…" : "") + steps.join("");
  };
  const enter = (value: unknown): void => {
    const fields = typeof value === "string" ? { name: value } : fieldsOf(value, place);
    const children = fields.children ?? [];
    if (ancestors.has(fields)) throw new Error(`${place()}: it is its own ancestor`);
    if (!Array.isArray(children)) throw new Error(`${place()}.children: ${shown(children)} is not a list`);
    const row = addNode(fields, levels.at(-1)?.row, input, place);
    ancestors.add(fields);
    levels.push({ fields, row, children, added: 0 });
  };
  enter(root);
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    if (level.added < level.children.length) {
      enter(level.children[level.added++]);
    } else {
      ancestors.delete(level.fields);
      levels.pop();
    }
  }
}

function addRows(rows: Fields[], input: TreeInput): void {
  const column = PARENTS.find((name) => rows.some((row) => name in row));
  if (column === undefined && rows.length > 1) {
    throw new Error('data: no item of the list has "parent" or "children"');
  }
  const rowOfId = indexIds(rows);
  rows.forEach((fields, at) => {
    const value = column === undefined ? "" : (fields[column] ?? "");
    const parent = rowOfId.get(text(value) ?? "");
    if (value !== "" && parent === undefined) {
      throw new Error(`data[${at}]: the parent ${shown(value)} is not the id of any row`);
    }
    addNode(fields, parent, input, () => `data[${at}]`);
  });
}

function indexIds(rows: Fields[]): Map<string, number> {
  const rowOfId = new Map<string, number>();
  rows.forEach((fields, at) => {
    const id = text(fields.id);
    if (!id) throw new Error(`data[${at}]: it has no "id"`);
    const earlier = rowOfId.get(id);
    if (earlier !== undefined)
      throw new Error(`data[${at}]: the id ${shown(id)} is also that of data[${earlier}]`);
    rowOfId.set(id, at);
  });
  return rowOfId;
}

function addNode(fields: Fields, parent: number | undefined, input: TreeInput, place: () => string): number {
  const nameField = firstOf(fields, NAMES);
  const name = nameField === undefined ? "" : text(fields[nameField]);
  if (name === undefined) throw new Error(`${place()}: its "${nameField}" is neither a text nor a number`);
  const row = input.add(parent, name);
  if (row >= MOST_NODES) throw new Error("data: it has more than 10,000,000 nodes");
  for (const field of Object.keys(fields)) {
    const value = text(fields[field]);
    if (value === undefined) continue;
    if (field === "id") input.setId(row, value);
    else if (field !== nameField && !PARENTS.includes(field)) input.setAttribute(row, field, value);
  }
  return row;
}

function firstOf(fields: Fields, names: string[]): string | undefined {
  return names.find((name) => fields[name] !== undefined && fields[name] !== null);
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function fieldsOf(value: unknown, place: () => string): Fields {
  if (isFields(value)) return value;
  throw new Error(`${place()}: ${shown(value)} is not an object`);
}

function text(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  const isPlain = typeof value === "number" || typeof value === "boolean" || typeof value === "bigint";
  return isPlain ? String(value) : undefined;
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, CHARACTERS_SHOWN));
  if (Array.isArray(value)) return "a list";
  return text(value) ?? (value === null || value === undefined ? "nothing" : `this ${typeof value}`);
}
