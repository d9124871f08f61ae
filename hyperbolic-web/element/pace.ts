// Long work in slices, between which the page can answer its reader.

/** The milliseconds after which work stops at its next pause. */
const SLICE = 8;

/**
 * Runs work that yields wherever it can pause. It starts at once, and if it is short or `mayPause` is
 * false, it has ended when this returns.
 */
export async function inSlices<Result>(
  work: Generator<void, Result>,
  signal: AbortSignal,
  mayPause = true,
): Promise<Result> {
  for (let end = performance.now() + SLICE; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (mayPause && performance.now() > end) {
      await nextTask();
      signal.throwIfAborted();
      end = performance.now() + SLICE;
    }
  }
}

/** A timer would be slowed in a tab that is out of sight. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(undefined);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}
