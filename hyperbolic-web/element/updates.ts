// Takes up new data and options, one update at a time, and keeps the promises of `ready`.

import { Deferred } from "./deferred.js";

export interface Update {
  /** Whether the data has to be read, and not only the options. */
  isDataNew: boolean;
  /** It is aborted if other data is given meanwhile. */
  superseded: AbortSignal;
}

/** `none` if there is no data to show yet. */
export type Outcome = "shown" | "empty" | "none";

export class Updates {
  readonly #apply: (update: Update) => Promise<Outcome>;
  readonly #fail: (fault: unknown) => Error;
  #latest: Deferred = new Deferred();
  #waiting: Deferred[] = [this.#latest];
  #isDue = false;
  #isDataNew = true;
  #running: AbortController | undefined;

  constructor(apply: (update: Update) => Promise<Outcome>, fail: (fault: unknown) => Error) {
    this.#apply = apply;
    this.#fail = fail;
  }

  get ready(): Promise<void> {
    return this.#latest.promise;
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  /** One that is under way is finished first, so that quick changes to large data still show. */
  request(isDataNew: boolean): void {
    if (!this.#isDue) this.#waiting.push((this.#latest = new Deferred()));
    this.#isDue = true;
    this.#isDataNew ||= isDataNew;
    if (!this.#running) void this.#run();
    else if (isDataNew) this.#running.abort();
  }

  /** What was shown has failed since. */
  reject(error: Error): void {
    this.#isDataNew = true;
    if (!this.#running) (this.#latest = new Deferred()).reject(error);
  }

  async #run(): Promise<void> {
    this.#running = new AbortController();
    // Several properties that are set together make one update.
    await Promise.resolve();
    while (this.#isDue) await this.#runOne((this.#running = new AbortController()).signal);
    this.#running = undefined;
  }

  async #runOne(superseded: AbortSignal): Promise<void> {
    const [isDataNew, served] = [this.#isDataNew, this.#waiting.length];
    this.#isDue = this.#isDataNew = false;
    try {
      const outcome = await this.#apply({ isDataNew, superseded });
      this.#isDataNew ||= outcome !== "shown";
      if (outcome !== "none") this.#waiting.splice(0, served).forEach((it) => it.resolve());
    } catch (fault) {
      this.#isDataNew ||= isDataNew;
      if (this.#isDue) return;
      const error = this.#fail(fault);
      this.#waiting.splice(0, served).forEach((it) => it.reject(error));
    }
  }
}
