// Where an element's tree comes from.

import type { Bindings, Session } from "#bindings";
import { instantiate, unzip } from "./module.js";
import { Ruler } from "./text.js";

/** A script's objects, with what errors call their place; or the figure of a page, perhaps in Base64. */
export type Source = { data: unknown; place?: string } | { packed: Packed };
type Packed = string | Uint8Array<ArrayBuffer>;

/** A session, with the instance of the module that it lives in. */
export interface Engine {
  module: Bindings;
  session: Session;
}

/** The first of these that there is: the data, `src`, a page's figure, and JSON inside the element. */
export async function findSource(
  data: unknown,
  host: HTMLElement,
  signal: AbortSignal,
): Promise<Source | undefined> {
  if (data instanceof Uint8Array) return { packed: data as Uint8Array<ArrayBuffer> };
  if (data !== undefined && data !== null) return { data };
  const address = host.getAttribute("src");
  if (address) return { data: await naming(address, () => fetchJson(address, signal)), place: address };
  await whenParsed();
  const packed = inside(host, "application/x-hyptree");
  if (packed !== undefined) return { packed };
  const json = inside(host, "application/json");
  if (json === undefined) return undefined;
  return { data: await naming("the JSON in the element", (): unknown => JSON.parse(json)) };
}

export async function blankEngine(): Promise<Engine> {
  const module = await instantiate();
  return { module, session: module.Session.blank(new Ruler()) };
}

export async function unpack(packed: Packed): Promise<Engine> {
  const damaged = (): never => {
    throw new Error("the tree in this page is damaged or cut short");
  };
  // The font is loaded while another thread compiles the module.
  const withRuler = (bytes: Uint8Array): [Uint8Array, Ruler] => [bytes, new Ruler()];
  const [module, [bytes, ruler]] = await Promise.all([instantiate(), unzip(packed).then(withRuler, damaged)]);
  return { module, session: module.Session.unpack(bytes, ruler) };
}

export function messageOf(fault: unknown): string {
  return fault instanceof Error ? fault.message : String(fault);
}

/** Puts a place before the message of an error, unless that is a failure of the module. */
export async function naming<Result>(
  place: string | undefined,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (place === undefined || cause instanceof WebAssembly.RuntimeError) throw cause;
    throw new Error(`${place}: ${messageOf(cause)}`, { cause });
  }
}

async function fetchJson(address: string, signal: AbortSignal): Promise<unknown> {
  const response = await fetch(address, { signal });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.json();
}

function inside(host: HTMLElement, type: string): string | undefined {
  return host.querySelector(`:scope > script[type="${type}"]`)?.textContent ?? undefined;
}

/** An element may be started before the parser has reached its children. */
function whenParsed(): Promise<unknown> {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
}
