// Sets of moments, as spans in order that do not overlap.
export interface TimeSpan {
  fromMs: number;
  toMs: number;
}

export function merged(spans: readonly TimeSpan[]): TimeSpan[] {
  const result: TimeSpan[] = [];
  for (const { fromMs, toMs } of spans
    .filter((span) => span.fromMs <= span.toMs)
    .sort((a, b) => a.fromMs - b.fromMs)) {
    const last = result.at(-1);
    if (last && fromMs <= last.toMs) last.toMs = Math.max(last.toMs, toMs);
    else result.push({ fromMs, toMs });
  }
  return result;
}

export const common = (some: readonly TimeSpan[], others: readonly TimeSpan[]): TimeSpan[] =>
  merged(
    some.flatMap((one) =>
      others.map((other) => ({
        fromMs: Math.max(one.fromMs, other.fromMs),
        toMs: Math.min(one.toMs, other.toMs),
      })),
    ),
  );

export function without(whole: TimeSpan, taken: readonly TimeSpan[]): TimeSpan[] {
  const cuts = common([whole], taken);
  return [whole.fromMs, ...cuts.map(({ toMs }) => toMs)]
    .map((fromMs, index) => ({ fromMs, toMs: cuts[index]?.fromMs ?? whole.toMs }))
    .filter(({ fromMs, toMs }) => fromMs < toMs);
}

export const overlap = (one: TimeSpan, other: TimeSpan): boolean =>
  one.fromMs < other.toMs && other.fromMs < one.toMs;
