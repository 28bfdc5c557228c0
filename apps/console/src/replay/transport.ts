import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { localTime, sayEvent } from '@highball/dispatch';
import { linkTo } from '../pages/address';
import { LocalTime } from '../time/local-time';
import { addressOf, sayMoment } from './opening';
import { Player, SPEEDS } from './player';
import type { Frame } from './tape';
import { Timeline } from './timeline';

const SKIP_MS = 60_000;

/** The replay's controls, and their keys. */
@Component({
  selector: 'hb-transport',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, Timeline],
  host: { role: 'region', 'aria-label': 'Replay controls', '(document:keydown)': 'onKey($event)' },
  templateUrl: './transport.html',
  styleUrl: './transport.css',
})
export class Transport {
  readonly frame = input.required<Frame>();

  protected readonly player = inject(Player);
  private readonly timeline = viewChild.required(Timeline);

  protected readonly speeds = SPEEDS;
  protected readonly line = computed(() => {
    const { territory, event } = this.frame();
    return event && sayEvent(territory, event);
  });
  protected readonly copied = linkedSignal({ source: this.frame, computation: () => false });

  protected sayGap({ since, until }: NonNullable<Frame['gap']>): string {
    const {
      territory: { timeZone },
      timeMs,
    } = this.frame();
    const say = (time: string) =>
      localTime(time, timeZone, 'day') === localTime(timeMs, timeZone, 'day')
        ? localTime(time, timeZone, 'zone')
        : sayMoment(Date.parse(time), timeZone);
    return `Nothing was recorded from ${say(since)} ${until ? `to ${say(until)}` : 'on'}.`;
  }

  protected async copy(): Promise<void> {
    const link = location.origin + linkTo('replay', addressOf(this.frame(), this.player.period()));
    this.player.playing.set(false);
    try {
      await navigator.clipboard.writeText(link);
      this.copied.set(true);
    } catch {
      // Browsers keep the clipboard from a page that is served without TLS.
      prompt('Copy this link to the moment:', link);
    }
  }

  protected onKey(event: KeyboardEvent): void {
    const timeline = this.timeline();
    const { key, shiftKey, target } = event;
    const taken = key === ' ' ? 'input, select, button' : 'input, select';
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (target instanceof Element && target.matches(taken)) return;
    const move = (by: 1 | -1) => (shiftKey ? this.player.skip(by * SKIP_MS) : this.player.step(by));
    const acts: Partial<Record<string, () => void>> = {
      ' ': () => this.player.toggle(),
      ArrowLeft: () => move(-1),
      ArrowRight: () => move(1),
      '[': () => timeline.toMark(-1),
      ']': () => timeline.toMark(1),
      Home: () => timeline.toEnd('fromMs'),
      End: () => timeline.toEnd('toMs'),
      ',': () => this.player.shiftGear(-1),
      '.': () => this.player.shiftGear(1),
      '-': () => timeline.zoom(1 / 2),
      '+': () => timeline.zoom(2),
      '=': () => timeline.zoom(2),
      '0': () => timeline.fit(),
    };
    if (acts[key]) event.preventDefault();
    acts[key]?.();
  }
}
