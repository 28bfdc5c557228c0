import { computed, signal, type Signal } from '@angular/core';
import type { Mileposts } from '@highball/contracts';

const MINUTE_MS = 60_000;
const [LEAST_MS, MOST_MS] = [5 * MINUTE_MS, 24 * 60 * MINUTE_MS];
const LEAST_MILES = 0.2;
/** Of the width, the part that shows the past. */
const PAST_SHARE = 0.55;
/** Of the territory's length, the room at each end that keeps a train there off the frame. */
const END_SHARE = 0.02;
/** The present moves the view in about this many steps across, so that it is not drawn again for less than a pixel. */
const STEPS = 1500;

const within = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);

/** The times and mileposts in view. Shares count from the left and from the top of the plot. */
export class Viewport {
  private readonly chosenMs = signal<number | undefined>(undefined);
  /** Where the present stands while it is followed, or else the time at the left edge. */
  private readonly anchor = signal<{ share: number } | { fromMs: number }>({ share: PAST_SHARE });
  private readonly chosenMiles = signal<Mileposts | undefined>(undefined);

  private readonly whole = computed((): Mileposts => {
    const [low, high] = this.length();
    const room = Math.max((high - low) * END_SHARE, LEAST_MILES / 10);
    return [low - room, high + room];
  });
  /** At first, long enough for a few runs over the territory. */
  readonly spanMs = computed(() => {
    const [low, high] = this.length();
    return this.chosenMs() ?? within(1 + Math.ceil((high - low) / 15), 2, 12) * 60 * MINUTE_MS;
  });
  readonly following = computed(() => 'share' in this.anchor());
  readonly presentMs = computed(() => {
    const stepMs = Math.min(MINUTE_MS, 1000 * 2 ** Math.floor(Math.log2(this.spanMs() / STEPS / 1000)));
    return Math.floor(this.nowMs() / stepMs) * stepMs;
  });
  readonly fromMs = computed(() => {
    const anchor = this.anchor();
    return 'share' in anchor ? this.presentMs() - anchor.share * this.spanMs() : anchor.fromMs;
  });
  readonly mileposts = computed(() => this.chosenMiles() ?? this.whole());

  constructor(
    private readonly nowMs: Signal<number>,
    private readonly length: Signal<Mileposts>,
  ) {}

  follow(share = PAST_SHARE): void {
    this.anchor.set({ share });
  }

  /** While the present is followed, it stays where it is. */
  zoomTime(factor: number, share = 0.5): void {
    const spanMs = within(this.spanMs() / factor, LEAST_MS, MOST_MS);
    if (!this.following()) this.panTime(share * (1 - spanMs / this.spanMs()));
    this.chosenMs.set(spanMs);
  }

  panTime(share: number): void {
    this.anchor.set({ fromMs: Math.max(0, this.fromMs() + share * this.spanMs()) });
  }

  fitTime(): void {
    this.chosenMs.set(undefined);
    this.follow();
  }

  zoomMiles(factor: number, share = 0.5): void {
    const [low, high] = this.mileposts();
    const miles = Math.max(LEAST_MILES, (high - low) / factor);
    this.show(low + share * (high - low - miles), miles);
  }

  panMiles(share: number): void {
    const [low, high] = this.mileposts();
    this.show(low + share * (high - low), high - low);
  }

  fitMiles(): void {
    this.chosenMiles.set(undefined);
  }

  private show(low: number, miles: number): void {
    const [least, most] = this.whole();
    const start = within(low, least, most - miles);
    this.chosenMiles.set(miles >= most - least ? undefined : [start, start + miles]);
  }
}
