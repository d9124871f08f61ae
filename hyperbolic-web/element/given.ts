// The options that a script gives, as the module takes them.

import type { Bindings, OptionsInput } from "#bindings";
import type { Options } from "./options.js";
import { messageOf } from "./source.js";

/** Each item of these may ask for something that the data lacks, without harm to the others. */
const LISTS = ["highlight", "rings", "bars", "collapse"];
const BY_COLUMN = ["types", "combine", "palettes", "ranges", "titles"];

/** An option, or one item of it: its name, and its JSON. */
export type Part = [name: string, json: string];

/** The same for all options that mean the same. */
export function partsOf(options: Options): Part[] {
  return sorted(options).flatMap(([name, value]) =>
    itemsOf(name, value).map((item): Part => [name, JSON.stringify({ [snakeCase(name)]: item })]),
  );
}

export function toInput(parts: Part[], module: Bindings): OptionsInput {
  const input = new module.OptionsInput();
  for (const [name, json] of parts) {
    try {
      input.add(json);
    } catch (cause) {
      const message = inOurWords(messageOf(cause));
      throw new Error(`options: ${message.includes(name) ? "" : `\`${name}\`: `}${message}`, { cause });
    }
  }
  return input;
}

/** The module speaks of options as Rust has them, in JSON that the user never saw. */
export function inOurWords(message: string): string {
  const camelCase = (name: string): string =>
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  const plain = message.replace(/ at line \d+ column \d+$/, "").replace(/expected f64$/, "expected a number");
  return plain.replace(/expected usize$/, "expected a whole number").replace(/`\w+`/g, camelCase);
}

function itemsOf(name: string, value: unknown): unknown[] {
  if (Array.isArray(value)) return LISTS.includes(name) ? value.map((item: unknown) => [item]) : [value];
  if (typeof value !== "object" || !value || !BY_COLUMN.includes(name)) return [value];
  return sorted(value).map((entry) => Object.fromEntries([entry]));
}

/** The fields that are set, by name. */
function sorted(fields: object): [string, unknown][] {
  const set = Object.entries(fields).filter(([, value]) => value !== undefined && value !== null);
  return set.sort(([a], [b]) => (a < b ? -1 : 1));
}

function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
