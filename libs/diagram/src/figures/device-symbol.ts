import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { DeviceStatus } from '@highball/contracts';
import { CHARACTER_PX, type DeviceFigure } from '../layout/figures';
import { pathOf } from '../layout/polyline';
import { isStale, provedPosition } from '../looks/statuses';
import { PADLOCK } from './padlock';

const LETTERS = { normal: 'N', reverse: 'R' };

/** A switch or derail. The gap that shows how it lies belongs to the rails. */
@Component({
  selector: 'g[hbDevice]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'device', '[class.blocked]': 'status().blocked', '[attr.data-lies]': 'lies()' },
  template: `
    <svg:title>{{ name() }}</svg:title>
    <svg:path class="link" [attr.d]="link()" />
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
  protected readonly letter = computed(() => {
    const status = this.status();
    if (isStale(status)) return '?';
    const proved = provedPosition(status);
    return (
      `${proved ? LETTERS[proved] : ''}${status.requested ? `›${LETTERS[status.requested]}` : ''}` || '…'
    );
  });
  protected readonly width = computed(
    () => (this.figure().label.length + this.letter().length) * CHARACTER_PX + 5,
  );
}
