import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 4;

/** Works through short steps, and lets the code line be polled between them. */
export async function inSlices<Result>(work: Generator<undefined, Result>): Promise<Result> {
  for (;;) {
    const endMs = performance.now() + SLICE_MS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < endMs);
    await nextTurn();
  }
}
