// From a script's objects to the nodes of a tree. An error names the place in the data.

import type { TreeInput } from "#bindings";

type Fields = Record<string, unknown>;
type Key = string | number;

/** A browser gives the module 4 GB at most. */
const MOST_NODES = 10_000_000;
/** In each list, the first field that a node has counts. */
const NAMES = ["name", "label", "title", "id"];
const PARENTS = ["parent", "parentId", "parent_id"];
/** How many steps of a place an error gives, and how many characters of a value. */
const STEPS_SHOWN = 6;
const CHARACTERS_SHOWN = 60;
/** The work may pause after each so many nodes. */
const BATCH = 1024;

/** A row on the way down, and how many of its children have been added. */
interface Level {
  fields: Fields;
  row: number;
  children: unknown[];
  added: number;
}

/** Reads one value of the property `data`. Its methods yield where the work may pause. */
export class DataReader {
  readonly #input: TreeInput;
  /** The row of each item of a list. */
  readonly #rows: number[] = [];
  /** For the ids of those items, their places; and for the ids of what they hold, the rows. */
  readonly #items = new Map<Key, number>();
  readonly #nested = new Map<Key, number>();
  /** The items that are given by their ids among the children of a row, with that row. */
  readonly #holders = new Map<number, number>();
  #repeatedId: string | undefined;
  #namesParents = false;

  constructor(input: TreeInput) {
    this.#input = input;
  }

  *read(data: unknown): Generator<void, void> {
    if (Array.isArray(data)) return yield* this.#readList(data);
    const root = fieldsOf(data, () => "data");
    if (!("children" in root) && firstOf(root, NAMES) === undefined) {
      throw new Error('data: it has neither "name" nor "children"');
    }
    yield* this.#addNested(root, () => "data");
  }

  /** The place in a list of the item that a row is from. */
  placeOf(row: number): string {
    const after = this.#rows.findIndex((first) => first > row);
    return `data[${(after < 0 ? this.#rows.length : after) - 1}]`;
  }

  /** Its items may hold their children, or name their parents, or both. */
  *#readList(items: unknown[]): Generator<void, void> {
    const isFlat = yield* this.#index(items);
    for (let at = 0; at < items.length; at += 1) {
      const place = (): string => `data[${at}]`;
      if (isFlat) this.#rows.push(addNode(fieldsOf(items[at], place), undefined, this.#input, place));
      else this.#rows.push(yield* this.#addNested(items[at], place));
      if (at % BATCH === 0) yield;
    }
    if (isFlat && !this.#namesParents && items.length > 1) {
      throw new Error('data: no item of the list has "parent" or "children"');
    }
    yield* this.#link(items, isFlat);
  }

  /** Notes the ids of the items, and says whether none has children. */
  *#index(items: unknown[]): Generator<void, boolean> {
    let isFlat = true;
    for (let at = 0; at < items.length; at += 1) {
      const item = items[at];
      if (at % BATCH === 0) yield;
      if (!isFields(item)) continue;
      isFlat &&= !Array.isArray(item.children);
      this.#namesParents ||= PARENTS.some((name) => name in item);
      const id = keyOf(item.id);
      const earlier = id === undefined ? undefined : this.#items.get(id);
      if (earlier !== undefined)
        this.#repeatedId ??= `data[${at}]: the id ${shown(String(id))} is also that of data[${earlier}]`;
      else if (id !== undefined) this.#items.set(id, at);
    }
    return isFlat;
  }

  /** Items that hold their children and find no parent are the tops of branches, which is no fault. */
  *#link(items: unknown[], isFlat: boolean): Generator<void, void> {
    let [fault, areLinked] = [this.#repeatedId, isFlat];
    for (let at = 0; at < items.length; at += 1) {
      const item = items[at];
      if (at % BATCH === 0) yield;
      if (!isFields(item)) continue;
      const given = PARENTS.map((name) => item[name] ?? "").filter((value) => value !== "");
      const parent = given.map((id) => this.#rowOf(id)).find((row) => row !== undefined);
      const holder = parent ?? this.#holders.get(at);
      if (holder !== undefined) this.#input.setParent(this.#rows[at], holder);
      areLinked ||= holder !== undefined;
      if (isFlat && keyOf(item.id) === undefined) fault ??= `data[${at}]: it has no "id"`;
      if (holder === undefined && given.length > 0)
        fault ??= `data[${at}]: the parent ${shown(given[0])} is not the id of any row`;
    }
    if (fault !== undefined && areLinked) throw new Error(fault);
  }

  #rowOf(id: unknown): number | undefined {
    const key = keyOf(id) ?? "";
    const at = this.#items.get(key);
    return at === undefined ? this.#nested.get(key) : this.#rows[at];
  }

  /** Depth first and without recursion, so that any depth will do. It gives the row of the root. */
  *#addNested(root: unknown, rootPlace: () => string): Generator<void, number> {
    const levels: Level[] = [];
    const ancestors = new Set<Fields>();
    const place = (): string => {
      const steps = levels.slice(-STEPS_SHOWN).map((level) => `.children[${level.added - 1}]`);
      return rootPlace() + (levels.length > STEPS_SHOWN ? "…" : "") + steps.join("");
    };
    const enter = (value: unknown, parent?: number): number => {
      const fields = typeof value === "string" ? { name: value } : fieldsOf(value, place);
      const children = fields.children ?? [];
      if (ancestors.has(fields)) throw new Error(`${place()}: it is its own ancestor`);
      if (!Array.isArray(children)) throw new Error(`${place()}.children: ${shown(children)} is not a list`);
      const [row, id] = [addNode(fields, parent, this.#input, place), keyOf(fields.id)];
      if (this.#namesParents && parent !== undefined && id !== undefined) this.#nested.set(id, row);
      if (children.length > 0) ancestors.add(fields);
      levels.push({ fields, row, children, added: 0 });
      return row;
    };
    const top = enter(root);
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      if (level.added < level.children.length) {
        const child = level.children[level.added++];
        if (!this.#refers(child, level.row, place) && enter(child, level.row) % BATCH === 0) yield;
      } else {
        ancestors.delete(level.fields);
        levels.pop();
      }
    }
    return top;
  }

  /** Notes that a child is only the id of an item of the list, and says whether it is. */
  #refers(child: unknown, row: number, place: () => string): boolean {
    const id = keyOf(child) ?? "";
    const at = this.#items.get(id);
    if (at === undefined) return false;
    if ((this.#holders.get(at) ?? row) !== row)
      throw new Error(`${place()}: ${shown(String(id))} is a child of two nodes`);
    this.#holders.set(at, row);
    return true;
  }
}

/** A number and its text are one id. It stays a number, since a million texts would keep the collector busy. */
function keyOf(id: unknown): Key | undefined {
  if (typeof id === "number") return id;
  const written = text(id) || undefined;
  return written !== undefined && String(Number(written)) === written ? Number(written) : written;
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
