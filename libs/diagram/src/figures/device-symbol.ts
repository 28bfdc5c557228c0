import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { handLock, type DeviceStatus } from '@highball/contracts';
import { CHARACTER_PX, plateWidth, type DeviceFigure } from '../layout/figures';
import { pathOf, trim } from '../layout/polyline';
import { isStale, provedPosition } from '../looks/statuses';
import { PADLOCK } from './padlock';

const LETTERS = { normal: 'N', reverse: 'R' };
const LOCK_NOTES = { locked: '', timing: 'TIME', unlocked: 'UNLOCKED', forced: 'OPEN' };
const SPUR_GAP_PX = 19;

/** A switch or derail. The gap that shows how it lies belongs to the rails, but a hand switch draws its own spur. */
@Component({
  selector: 'g[hbDevice]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    class: 'device',
    '[class.blocked]': 'status().blocked',
    '[attr.data-lies]': 'lies()',
    '[attr.data-lock]': 'lock()',
  },
  template: `
    <svg:title>{{ name() }}</svg:title>
    <svg:path class="link" [attr.d]="link()" />
    @if (figure().spur; as spur) {
      <svg:path class="reach" [attr.d]="reach()" />
      <svg:path class="spur" [attr.d]="spurPath()" />
      <svg:text
        class="aside"
        [style.text-anchor]="spur.side === 1 ? 'start' : 'end'"
        [attr.x]="spur.x + 8 * spur.side"
        [attr.y]="spur.y"
      >
        {{ spur.label }}
      </svg:text>
    }
    @for (end of figure().ends; track $index) {
      <svg:g [attr.transform]="'translate(' + end.x + ' ' + end.y + ')'">
        <svg:rect
          class="ring"
          rx="8"
          height="45"
          [attr.y]="end.side === 1 ? -14 : -31"
          [attr.x]="-width() / 2 - 6"
          [attr.width]="width() + (status().locked ? 23 : 12)"
        />
        @if (status().blocked) {
          <svg:rect class="block" x="-11" y="-11" width="22" height="22" rx="2" />
        }
        @if (lies() === 'moving' || lies() === 'stale') {
          <svg:circle class="unproved" r="8" />
        } @else if (figure().spur) {
          <svg:rect class="pivot" x="-5" y="-5" width="10" height="10" />
        } @else if (figure().kind === 'switch') {
          <svg:circle class="pivot" r="4.5" />
        } @else if (lies() === 'normal') {
          <svg:path class="wedge" d="M-8 6L0 -8L8 6Z" />
        } @else {
          <svg:path
            class="wedge off"
            d="M-6 0L0 -9L6 0Z"
            [attr.transform]="'translate(0 ' + (end.side === 1 ? -7 : 16) + ')'"
          />
        }
        <svg:g [attr.transform]="'translate(0 ' + end.side * 21 + ')'">
          <svg:text class="label" [attr.x]="-width() / 2">{{ figure().label }}</svg:text>
          <svg:text class="position" [attr.x]="width() / 2">{{ letter() }}</svg:text>
          @if (status().locked) {
            <svg:path
              class="padlock"
              [attr.d]="padlock"
              [attr.transform]="'translate(' + (width() / 2 + 8) + ')'"
            />
          }
          @if (note(); as note) {
            <svg:g class="note" [attr.data-note]="note.text" [attr.transform]="'translate(' + note.x + ')'">
              <svg:rect y="-8" height="16" rx="3" [attr.x]="-note.width / 2" [attr.width]="note.width" />
              <svg:text>{{ note.text }}</svg:text>
            </svg:g>
          }
        </svg:g>
      </svg:g>
    }
  `,
})
export class DeviceSymbol {
  readonly figure = input.required<DeviceFigure>();
  readonly status = input.required<DeviceStatus>();
  readonly name = input('');

  protected readonly padlock = PADLOCK;
  protected readonly lies = computed(() => (isStale(this.status()) ? 'stale' : this.status().state));
  protected readonly link = computed(() => pathOf(this.figure().ends.map(({ x, y }) => [x, y])));
  protected readonly lock = computed(() =>
    this.figure().spur && !isStale(this.status()) ? handLock(this.status()) : undefined,
  );
  protected readonly spurPath = computed(() => {
    const points = this.figure().spur?.points;
    return points && pathOf(trim(points, this.lies() === 'reverse' ? 0 : SPUR_GAP_PX, 0));
  });
  /** A spur is too thin to aim at, so all between it and the main takes a click. */
  protected readonly reach = computed(() => {
    const {
      ends: [end],
      spur,
    } = this.figure();
    return end && spur && `M${end.x} ${end.y - 4 * end.side}H${spur.x}V${spur.y - 8 * end.side}H${end.x}Z`;
  });
  protected readonly note = computed(() => {
    const text = LOCK_NOTES[this.lock() ?? 'locked'];
    const width = plateWidth(text) - 6;
    return text
      ? { text, width, x: (this.width() + width) / 2 + (this.status().locked ? 17 : 6) }
      : undefined;
  });
  protected readonly letter = computed(() => {
    const status = this.status();
    if (isStale(status)) return '?';
    const proved = provedPosition(status);
    if (this.figure().spur) return proved ? LETTERS[proved] : '…';
    return (
      `${proved ? LETTERS[proved] : ''}${status.requested ? `›${LETTERS[status.requested]}` : ''}` || '…'
    );
  });
  protected readonly width = computed(
    () => (this.figure().label.length + this.letter().length) * CHARACTER_PX + 5,
  );
}
