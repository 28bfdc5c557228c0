// Carries vital-link messages between control points in simulated time, with the faults that lie on their links.
import type { Envelope } from '@highball/vital';
import type { ActiveFault } from './fault';
import { Random } from './random';

export const LINK_DELAY_MS = 10;

export class Network {
  private readonly queue: { atMs: number; envelope: Envelope }[] = [];
  private readonly noise = new WeakMap<ActiveFault, Random>();

  constructor(private readonly world: { faults: ActiveFault[] }) {}

  send(envelope: Envelope, nowMs: number): void {
    const fault = this.world.faults.find(
      ({ type, target }) => type === 'link-noise' && (target === envelope.from || target === envelope.to),
    );
    if (!fault) {
      this.enqueue(envelope, nowMs + LINK_DELAY_MS);
      return;
    }
    const random = this.noise.get(fault) ?? new Random(fault.seed ?? 0);
    this.noise.set(fault, random);
    // Lost, or delivered once or twice. Delays that differ reorder them, and some come long after they count.
    for (let copies = random.pick([0, 1, 1, 1, 1, 1, 1, 2]); copies > 0; copies--) {
      const delayMs = LINK_DELAY_MS + random.below(random.pick([1, 1, 100, 100, 600, 600, 1900, 10_000]));
      this.enqueue(random.chance(0.05) ? corrupted(envelope, random) : envelope, nowMs + delayMs);
    }
  }

  /** When the next message arrives; Infinity if none is on its way. */
  nextArrivalMs(): number {
    return this.queue[0]?.atMs ?? Infinity;
  }

  /** Takes the messages that have arrived by now. */
  deliver(nowMs: number): Envelope[] {
    const later = this.queue.findIndex(({ atMs }) => atMs > nowMs);
    const arrived = this.queue.splice(0, later < 0 ? this.queue.length : later);
    return arrived.map(({ envelope }) => envelope).filter((envelope) => !isCut(this.world.faults, envelope));
  }

  private enqueue(envelope: Envelope, atMs: number): void {
    this.queue.splice(this.queue.findLastIndex((waiting) => waiting.atMs <= atMs) + 1, 0, { atMs, envelope });
  }
}

/** `link-one-way` lets a control point hear its peers, and not be heard. */
export function isCut(faults: readonly ActiveFault[], { from, to }: Pick<Envelope, 'from' | 'to'>): boolean {
  return faults.some(
    ({ type, target }) =>
      (type === 'link-down' && (target === from || target === to)) ||
      (type === 'link-one-way' && target === from),
  );
}

function corrupted(envelope: Envelope, random: Random): Envelope {
  const field = random.pick(['body', 'body', 'boot', 'sequence', 'sentMs', 'echoMs'] as const);
  if (field !== 'body') return { ...envelope, [field]: envelope[field] + 1 + random.below(1000) };
  // The worst kind of damage leaves a report that still reads well.
  const swapped = envelope.body.replace(random.pick(['"normal"', '"occupied"', '"stop"']), (word) =>
    word === '"normal"' ? '"reverse"' : '"clear"',
  );
  return {
    ...envelope,
    body: swapped === envelope.body ? envelope.body.slice(0, random.below(envelope.body.length)) : swapped,
  };
}
