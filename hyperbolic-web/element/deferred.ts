/** A promise that is settled from outside. Nobody need be waiting when it is rejected. */
export class Deferred {
  #resolve: (() => void) | undefined;
  #reject: ((fault: Error) => void) | undefined;
  readonly promise: Promise<void> = new Promise((resolve, reject) => {
    this.#resolve = resolve;
    this.#reject = reject;
  });

  resolve(): void {
    this.#resolve?.();
  }

  reject(fault: Error): void {
    this.promise.catch(() => undefined);
    this.#reject?.(fault);
  }
}
