// One instance of the module, from the first tree that it shows until the element is removed.

import type { TreeInput } from "#bindings";
import { DataReader } from "./data.js";
import { Explorer } from "./explorer.js";
import { type Part, inOurWords, toInput } from "./given.js";
import { type Arrival, Journeys } from "./journeys.js";
import { inSlices } from "./pace.js";
import { type Engine, messageOf } from "./source.js";

export class Life {
  /** Once there has been a tree to show. */
  explorer: Explorer | undefined;
  /** Whether the tree is a page's own, which has its options with it. */
  isPacked: boolean;
  readonly #engine: Engine;
  readonly #journeys: Journeys;
  readonly #signal: AbortSignal;
  /** What the reader was last told of the options that are left out. */
  #leftOut = "";

  constructor(engine: Engine, isPacked: boolean, signal: AbortSignal) {
    this.isPacked = isPacked;
    this.#engine = engine;
    this.#journeys = new Journeys(engine.session, signal);
    this.#signal = signal;
  }

  /** Reads a script's data, while the last tree is still shown. */
  async setData(data: unknown, options: Part[]): Promise<void> {
    const nodes = new this.#engine.module.TreeInput();
    const reader = new DataReader(nodes);
    await inSlices(reader.read(data), this.#signal).catch((fault: unknown) => {
      nodes.free();
      throw fault;
    });
    await this.#renew(nodes, options).catch((cause: unknown) => {
      const [, row] = /row (\d+) is its own ancestor/.exec(messageOf(cause)) ?? [];
      throw row ? new Error(`${reader.placeOf(Number(row))}: it is its own ancestor`, { cause }) : cause;
    });
    this.isPacked = false;
  }

  async setOptions(options: Part[]): Promise<void> {
    if (!this.isPacked) await this.#renew(undefined, options);
  }

  /** Makes the controls, at an address of an earlier life and in the layout that the host asks for. */
  async explore(host: HTMLElement, address: string): Promise<Explorer> {
    const { session } = this.#engine;
    if (address) await this.#journeys.take({ setOut: () => session.go(address) });
    await this.#takeLayoutOf(host);
    this.#signal.throwIfAborted();
    this.explorer = new Explorer(host, session, this.#journeys, this.#signal);
    this.explorer.controller.emit("notice", this.#leftOut);
    return this.explorer;
  }

  /** The attribute may change again while a layout is made. */
  async #takeLayoutOf(host: HTMLElement): Promise<void> {
    const layout = host.getAttribute("layout");
    if (!layout) return;
    await this.#journeys.take({ setOut: (session) => session.setLayout(layout) });
    if (host.getAttribute("layout") !== layout) await this.#takeLayoutOf(host);
  }

  #renew(nodes: TreeInput | undefined, options: Part[]): Promise<void> {
    const arrive = ({ warnings, kept }: Arrival): void => {
      const [before, controller] = [this.#leftOut, this.explorer?.controller];
      this.#leftOut = warnings.map((cause) => `Not shown: ${inOurWords(cause)}`).join("\n");
      controller?.renew(kept);
      if (this.#leftOut !== before) controller?.emit("notice", this.#leftOut);
    };
    const setOut = (): void => this.#engine.session.renew(nodes, toInput(options, this.#engine.module));
    return this.#journeys.take({ setOut, arrive, bringsNodes: nodes !== undefined });
  }
}
