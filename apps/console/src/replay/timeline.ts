import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  linkedSignal,
  resource,
  signal,
  untracked,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import type { Timeline as Marks, TimelineMark } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { asyncScheduler, Subject, throttleTime } from 'rxjs';
import { injectTerritory } from '../office/territory';
import { Archive } from '../pages/archive';
import { LocalTime } from '../time/local-time';
import { Player } from './player';
import { fractionOf, lengthOf, ticksOf, within, zoomed, type Span } from './scale';

const USUAL_MS = 3_600_000;
const DRAG_EVERY_MS = 120;
const ZOOM_RESTS_MS = 100;
const LANES = [
  { kind: 'command', name: 'Commands' },
  { kind: 'alarm', name: 'Alarms' },
  { kind: 'mode', name: 'Modes' },
] as const;

/** A stretch of the record to drag through, marked with what happened. */
@Component({
  selector: 'hb-timeline',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  host: { role: 'group', 'aria-label': 'Timeline' },
  templateUrl: './timeline.html',
  styleUrl: './timeline.css',
})
export class Timeline {
  protected readonly player = inject(Player);
  private readonly archive = inject(Archive);
  private readonly territory = injectTerritory();
  private readonly drags = new Subject<number>();
  private readonly draggedMs = signal<number | undefined>(undefined);

  protected readonly lanes = LANES;
  protected readonly pointed = signal<TimelineMark | undefined>(undefined);
  protected readonly headMs = computed(() => {
    const bound = this.player.bound();
    return this.draggedMs() ?? (bound && 'timeMs' in bound ? bound : this.player.frame())?.timeMs ?? 0;
  });
  protected readonly span = signal(this.whole());
  protected readonly ticks = computed(() => ticksOf(this.span(), this.territory().timeZone));

  protected readonly fetched = resource({
    params: () => ({ from: iso(this.span().fromMs), to: iso(this.span().toMs) }),
    loader: async ({ params, abortSignal }) => {
      await new Promise((rested) => setTimeout(rested, ZOOM_RESTS_MS));
      return (await this.archive.read<Marks>('journal/timeline', params, abortSignal)).marks;
    },
  });
  /** The old marks stay, in their new places, until the new ones come. */
  protected readonly marks = linkedSignal<TimelineMark[] | undefined, TimelineMark[]>({
    source: () => (this.fetched.hasValue() ? this.fetched.value() : undefined),
    computation: (fresh, previous) => fresh ?? previous?.value ?? [],
  });

  constructor() {
    this.drags
      .pipe(throttleTime(DRAG_EVERY_MS, asyncScheduler, { trailing: true }), takeUntilDestroyed())
      .subscribe((timeMs) => {
        if (this.draggedMs() !== undefined) void this.player.seek({ timeMs });
      });
    effect(() => {
      const [headMs, span] = [this.headMs(), untracked(this.span)];
      if (headMs >= span.fromMs && headMs <= span.toMs) return;
      const lead = headMs > span.toMs ? 0.1 : 0.9;
      this.span.set(within(untracked(this.player.record), headMs - lead * lengthOf(span), lengthOf(span)));
    });
  }

  zoom(factor: number, aboutMs = this.headMs()): void {
    this.span.update((span) => zoomed(this.player.record(), span, factor, aboutMs));
  }

  fit(): void {
    this.span.set(this.whole());
  }

  toEnd(end: keyof Span): void {
    void this.player.seek({ timeMs: this.span()[end] });
  }

  toMark(by: 1 | -1): void {
    const seq = this.player.frame()?.picture.seq ?? 0;
    const beyond = this.marks().filter((mark) => (mark.seq - seq) * by > 0);
    const [nearest] = beyond.sort((a, b) => (a.seq - b.seq) * by);
    if (nearest) this.jump(nearest);
    else this.player.notice.set(`No ${by > 0 ? 'later' : 'earlier'} mark on this stretch of the timeline.`);
  }

  protected jump({ seq }: TimelineMark): void {
    this.player.playing.set(false);
    void this.player.seek({ seq });
  }

  protected percent(time: number | string): number {
    return 100 * fractionOf(this.span(), new Date(time).getTime());
  }

  protected grab(event: PointerEvent, track: HTMLElement): void {
    if (event.button !== 0) return;
    track.setPointerCapture(event.pointerId);
    this.drag(event, track);
  }

  protected drag(event: PointerEvent, track: HTMLElement): void {
    if (!track.hasPointerCapture(event.pointerId)) return;
    this.draggedMs.set(this.timeUnder(event, track));
    this.drags.next(this.timeUnder(event, track));
  }

  protected drop(): void {
    void this.player.seek({ timeMs: this.headMs() });
    this.draggedMs.set(undefined);
  }

  protected wheel(event: WheelEvent, track: HTMLElement): void {
    event.preventDefault();
    this.zoom(1.25 ** -Math.sign(event.deltaY), this.timeUnder(event, track));
  }

  private timeUnder({ clientX }: MouseEvent, track: HTMLElement): number {
    const { left, width } = track.getBoundingClientRect();
    const fraction = Math.min(Math.max((clientX - left) / width, 0), 1);
    return Math.round(this.span().fromMs + fraction * lengthOf(this.span()));
  }

  /** The period that was picked, or else an hour about the moment shown. */
  private whole(): Span {
    const [period, record] = [this.player.period(), this.player.record()];
    if (!period) return within(record, this.headMs() - USUAL_MS / 2, USUAL_MS);
    const fromMs = Math.max(period.fromMs, record.fromMs);
    return within(record, fromMs, Math.min(period.toMs ?? Infinity, record.toMs) - fromMs);
  }
}
