// The changes to a session that may take long, one at a time.

import type { Session } from "#bindings";
import { inSlices } from "./pace.js";

/** A tree of up to so many nodes is changed without a pause. */
const SMALL_TREE = 20_000;

/** `travel.rs` describes it. */
export interface Arrival {
  warnings: string[];
  kept: boolean;
}

export interface Journey {
  /** Calls one of the session's methods that start a journey. */
  setOut(session: Session): void;
  /** It is called before anything else can use the session. */
  arrive?(arrival: Arrival): void;
  /** Whether it may be long even if the present tree is small. */
  bringsNodes?: boolean;
}

export class Journeys {
  readonly #session: Session;
  readonly #signal: AbortSignal;
  #last: Promise<unknown> = Promise.resolve();
  #unfinished = 0;

  constructor(session: Session, signal: AbortSignal) {
    this.#session = session;
    this.#signal = signal;
  }

  get isBusy(): boolean {
    return this.#unfinished > 0;
  }

  /** Resolves when those that have been asked for have ended. */
  get idle(): Promise<unknown> {
    return this.#last;
  }

  take(journey: Journey): Promise<void> {
    const start = (): Promise<void> => {
      const mayPause = journey.bringsNodes === true || this.#session.size() > SMALL_TREE;
      return inSlices(this.#steps(journey), this.#signal, mayPause);
    };
    const taken = this.#unfinished++ > 0 ? this.#last.then(start) : start();
    this.#last = taken.catch(() => undefined);
    return taken;
  }

  *#steps(journey: Journey): Generator<void, void> {
    let arrival: string | undefined;
    try {
      journey.setOut(this.#session);
      while ((arrival = this.#session.advance()) === undefined) yield;
    } finally {
      this.#unfinished -= 1;
    }
    journey.arrive?.(JSON.parse(arrival) as Arrival);
  }
}
