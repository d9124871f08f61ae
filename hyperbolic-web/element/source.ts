// Where an element's tree comes from.

import type { Bindings, Session } from "#bindings";
import { addNodes } from "./data.js";
import { instantiate, unzip } from "./module.js";
import { Ruler } from "./text.js";
import type { Options } from "./options.js";

export interface Source {
  data: unknown;
  options: Options;
  /** The element, for its `src` and the scripts inside it. */
  host: HTMLElement;
}

/** The first of these that there is: the data, `src`, a page's figure, and JSON inside the element. */
export async function openSession(source: Source, signal: AbortSignal): Promise<Session | undefined> {
  const { data, options, host } = source;
  if (data !== undefined && data !== null) return build(await instantiate(), data, options);

  const address = host.getAttribute("src");
  if (address) {
    const [module, fetched] = await Promise.all([instantiate(), fetchJson(address, signal)]);
    return naming(address, () => build(module, fetched, options));
  }
  await whenParsed();
  const packed = inside(host, "application/x-hyptree");
  if (packed !== undefined) return unpack(packed);

  const json = inside(host, "application/json");
  if (json === undefined) return undefined;
  const parsed = naming("the JSON in the element", (): unknown => JSON.parse(json));
  return build(await instantiate(), parsed, options);
}

export function messageOf(fault: unknown): string {
  return fault instanceof Error ? fault.message : String(fault);
}

async function unpack(base64: string): Promise<Session> {
  const damaged = (): never => {
    throw new Error("the tree in this page is damaged or cut short");
  };
  // The font is loaded while another thread compiles the module.
  const withRuler = (bytes: Uint8Array): [Uint8Array, Ruler] => [bytes, new Ruler()];
  const [module, [bytes, ruler]] = await Promise.all([instantiate(), unzip(base64).then(withRuler, damaged)]);
  return module.Session.unpack(bytes, ruler);
}

function build(module: Bindings, data: unknown, options: Options): Session {
  const input = new module.TreeInput();
  addNodes(data, input);
  const renamed = Object.entries(options).map(([name, value]) => [snakeCase(name), value] as const);
  try {
    return module.Session.build(input, JSON.stringify(Object.fromEntries(renamed)), new Ruler());
  } catch (cause) {
    throw new Error(inOurWords(messageOf(cause)), { cause });
  }
}

function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** The module speaks of options as Rust has them, in JSON that the user never saw. */
function inOurWords(message: string): string {
  const camelCase = (name: string): string =>
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return message.replace(/ at line \d+ column \d+$/, "").replace(/`\w+`/g, camelCase);
}

async function fetchJson(address: string, signal: AbortSignal): Promise<unknown> {
  try {
    const response = await fetch(address, { signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await response.json();
  } catch (cause) {
    throw new Error(`${address}: ${messageOf(cause)}`, { cause });
  }
}

function naming<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new Error(`${place}: ${messageOf(cause)}`, { cause });
  }
}

function inside(host: HTMLElement, type: string): string | undefined {
  return host.querySelector(`:scope > script[type="${type}"]`)?.textContent ?? undefined;
}

/** An element may be started before the parser has reached its children. */
function whenParsed(): Promise<unknown> {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
}
