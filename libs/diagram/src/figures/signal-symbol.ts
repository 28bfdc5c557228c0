import { ChangeDetectionStrategy, Component, computed, input, type Signal } from '@angular/core';
import type { SignalStatus } from '@highball/contracts';
import { CHARACTER_PX, type SignalFigure } from '../layout/figures';
import { shownAspect, signalNote } from '../looks/signal-look';
import { PADLOCK } from './padlock';

/** The bar lies as a position-light signal's would, so that the aspect reads without its colour. */
const BARS = {
  stop: 'M-4.5 0H4.5',
  approach: 'M-3.2 3.2L3.2 -3.2',
  restricting: 'M-3.2 -3.2L3.2 3.2',
  clear: 'M0 -4.5V4.5',
  stale: '',
};
const MAST_PX = 33;
/** The cab code beyond a signal, which is struck out at Stop. */
const CODE = 'M-35 -11q2 -5 4 0t4 0t4 0t4 0';

/** Stands on the right of the track that it governs, with its head at the joint. */
@Component({
  selector: 'g[hbSignal]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    class: 'signal',
    '[class.requested]': 'status().requested && aspect() !== "stale"',
    '[class.automatic]': '!!figure().automatic',
    '[class.blocked]': 'status().blocked',
    '[attr.data-aspect]': 'aspect()',
    '[attr.transform]': '`translate(${figure().x} ${figure().y})`',
  },
  template: `
    @let facing = figure().facing;
    <svg:title>{{ name() }}</svg:title>
    <svg:g [attr.transform]="facing === 1 ? null : 'rotate(180)'">
      <svg:rect class="ring" rx="8" y="7" height="26" [attr.x]="-length() - 5" [attr.width]="length() + 7" />
      @if (figure().tripStop) {
        <svg:path
          class="trip-stop"
          [attr.d]="aspect() === 'stop' ? 'M-29 -7V-14M-33 -14H-25' : 'M-33 -9H-25'"
        />
      }
      @if (figure().noCode) {
        <svg:path class="trip-stop" [attr.d]="aspect() === 'stop' ? code + 'M-31 -5L-23 -17' : code" />
      }
      @if (figure().automatic) {
        <svg:rect
          class="number-plate"
          y="12.5"
          height="15"
          rx="2"
          [attr.x]="-length() - 3"
          [attr.width]="length() - 27"
        />
      }
      <svg:path class="mast" [attr.d]="figure().automatic ? 'M-30 20H-20' : 'M-29 14V26M-29 20H-19'" />
      <svg:g transform="translate(-12 20)">
        @if (status().blocked) {
          <svg:rect class="block" x="-11" y="-11" width="22" height="22" rx="2" />
        }
        @if (status().requested) {
          <svg:circle class="call" r="11" />
        }
        <svg:circle class="head" r="7.5" />
        <svg:path class="bar" [attr.d]="bar()" />
      </svg:g>
    </svg:g>
    <svg:g [attr.transform]="'translate(0 ' + 20 * facing + ')'">
      @if (aspect() === 'stale') {
        <svg:text class="query" [attr.x]="-12 * facing">?</svg:text>
      }
      <svg:text class="label" [attr.x]="-labelAt() * facing">{{ figure().label }}</svg:text>
      @for (note of notes(); track $index) {
        <svg:g
          class="note"
          [attr.data-note]="note.text"
          [attr.transform]="'translate(' + -note.at * facing + ')'"
        >
          <svg:rect y="-8" height="16" rx="3" [attr.x]="-note.width / 2" [attr.width]="note.width" />
          <svg:text>{{ note.text }}</svg:text>
        </svg:g>
      }
      @if (notes().length === 0 && status().locked) {
        <svg:path
          class="padlock"
          [attr.d]="padlock"
          [attr.transform]="'translate(' + -(length() + 10) * facing + ')'"
        />
      }
    </svg:g>
  `,
})
export class SignalSymbol {
  readonly figure = input.required<SignalFigure>();
  readonly status = input.required<SignalStatus>();
  readonly name = input('');
  readonly fleeted = input(false);
  readonly held = input(false);
  readonly stacked = input(false);
  /** The clock itself and not its reading, so that only a signal with a timer redraws as it ticks. */
  readonly clock = input.required<Signal<number>>();

  protected readonly padlock = PADLOCK;
  protected readonly code = CODE;
  protected readonly aspect = computed(() => shownAspect(this.status()));
  protected readonly bar = computed(() => BARS[this.aspect()]);
  private readonly timer = computed(() => signalNote(this.status(), this.clock()));
  protected readonly length = computed(() => MAST_PX + this.figure().label.length * CHARACTER_PX);
  protected readonly notes = computed(() => {
    let end = this.length() + 2;
    return [
      this.timer(),
      this.fleeted() && 'FLEET',
      this.stacked() && 'STACK',
      this.held() && 'NO AUTO',
    ].flatMap((text) => {
      if (!text) return [];
      const width = text.length * CHARACTER_PX + 8;
      end += width + 2;
      return [{ text, width, at: end - width / 2 }];
    });
  });
  protected readonly labelAt = computed(() => (MAST_PX + this.length()) / 2);
}
