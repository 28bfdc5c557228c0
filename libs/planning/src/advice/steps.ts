/** Work that pauses often, so that an office can poll its code line meanwhile. */
export type Steps<Result> = Generator<undefined, Result>;

export function finish<Result>(work: Steps<Result>): Result {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
