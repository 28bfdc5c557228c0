import { computed, DestroyRef, inject, Injectable, signal } from '@angular/core';
import type { Territory } from '@highball/territory';
import { MAX_LINES } from '../events/event-log';
import { Archive } from '../pages/archive';
import { sayProblem, type Period } from '../pages/period';
import { spanOf, Tape, type Cue, type Frame } from './tape';

export const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 25, 50, 100];
const TICK_MS = 100;
/** A tab that has slept takes up where it was. */
const LONGEST_TICK_MS = 1500;
/** An office goes on recording, so an end that was measured longer ago than this is measured again. */
const END_KEEPS_MS = 2000;

/** Moves through the record: by seeking, by stepping, and by playing. */
@Injectable()
export class Player {
  private readonly archive = inject(Archive);
  private readonly territories = new Map<string | undefined, Territory>();
  private readonly tape = signal<Tape | undefined>(undefined);
  private readonly shown = signal<Frame | undefined>(undefined);
  private readonly sought = signal<Cue | undefined>(undefined);
  private readonly seq = computed(() => this.shown()?.picture.seq ?? 0);
  private seeking = new AbortController();
  private tickedAtMs = 0;

  readonly frame = this.shown.asReadonly();
  /** Where a seek is bound, until it gets there. */
  readonly bound = this.sought.asReadonly();
  readonly lines = computed(() => this.tape()?.linesUpTo(this.seq(), MAX_LINES) ?? []);
  readonly period = signal<Period | undefined>(undefined);
  readonly playing = signal(false);
  readonly speed = signal(1);
  /** Why it went no further. */
  readonly notice = signal('');
  readonly record = computed(() => {
    const extent = this.archive.extent();
    return extent ? spanOf(extent) : { fromMs: 0, toMs: 0 };
  });

  constructor() {
    const timer = setInterval(() => this.tick(), TICK_MS);
    inject(DestroyRef).onDestroy(() => {
      clearInterval(timer);
      this.eject();
    });
  }

  eject(): void {
    this.seeking.abort();
    this.playing.set(false);
    this.notice.set('');
    for (const held of [this.tape, this.shown, this.sought, this.period]) held.set(undefined);
  }

  /** Only the latest seek is shown, in whatever order the answers come. */
  async seek(wanted: Cue): Promise<void> {
    this.seeking.abort();
    const { signal: abandon } = (this.seeking = new AbortController());
    const { fromMs, toMs } = this.record();
    const cue =
      'seq' in wanted ? wanted : { timeMs: Math.round(Math.min(Math.max(wanted.timeMs, fromMs), toMs)) };
    this.notice.set('');
    let tape = this.tape();
    try {
      if (!tape?.holds(cue, this.firstSeq())) {
        this.sought.set(cue);
        tape = await Tape.around(cue, this.firstSeq(), this.archive, this.territories, abandon);
        if (abandon.aborted) return;
      }
      this.tape.set(tape);
      this.shown.set(tape.frameAt(cue));
      if ('seq' in cue && this.seq() < cue.seq) this.stop('End of the record.');
    } catch (error) {
      if (abandon.aborted) return;
      this.stop(sayProblem(error));
    }
    this.sought.set(undefined);
  }

  step(events: 1 | -1): void {
    const bound = this.sought();
    const seq = (bound && 'seq' in bound ? bound.seq : this.seq()) + events;
    this.playing.set(false);
    if (seq < this.firstSeq()) this.stop('Start of the record.');
    else void this.seek({ seq });
  }

  skip(byMs: number): void {
    const bound = this.sought();
    const from = bound && 'timeMs' in bound ? bound : this.shown();
    if (from) void this.seek({ timeMs: from.timeMs + byMs });
  }

  toggle(): void {
    this.notice.set('');
    this.tickedAtMs = performance.now();
    this.playing.update((playing) => !playing);
  }

  shiftGear(by: 1 | -1): void {
    this.speed.update((speed) => SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed);
  }

  private tick(): void {
    const elapsedMs = Math.min(performance.now() - this.tickedAtMs, LONGEST_TICK_MS);
    this.tickedAtMs = performance.now();
    const [tape, frame, period] = [this.tape(), this.shown(), this.period()];
    if (!this.playing() || this.sought() || !tape || !frame) return;

    // The end of the period stops it once. Play then goes on past it.
    const stopMs = period?.toMs !== undefined && frame.timeMs < period.toMs ? period.toMs : Infinity;
    const timeMs = Math.min(frame.timeMs + Math.round(elapsedMs * this.speed()), stopMs, tape.reachMs);
    if (timeMs >= frame.timeMs) this.shown.set(tape.frameAt({ timeMs }));

    const end = timeMs === tape.reachMs ? tape.end : undefined;
    const final = end && (this.archive.extent()?.file || this.tickedAtMs - end.askedAtMs < END_KEEPS_MS);
    if (final) {
      this.stop('End of the record.');
      return;
    }
    if (timeMs === stopMs) {
      this.stop(`End of the ${period?.shift ? 'shift' : 'period'}.`);
      return;
    }
    // Any number of events can share one time, so a tape that is holding play up fetches whatever it has ahead.
    (timeMs === tape.reachMs ? tape.fetchMore() : tape.keepUp(this.seq())).catch((error: unknown) => {
      if (tape === this.tape()) this.stop(sayProblem(error));
    });
  }

  private stop(why: string): void {
    this.playing.set(false);
    this.notice.set(why);
  }

  private firstSeq(): number {
    return this.archive.extent()?.first?.seq ?? 1;
  }
}
