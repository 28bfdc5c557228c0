import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { plateWidth, type Plate } from '../layout/figures';
import type { TrackLook } from '../looks/track-look';

const ABBREVIATED = { passenger: 'PSGR', freight: 'FRT' };

/** A track's name, and the class of the train stored on it. */
@Component({
  selector: 'g[hbPlate]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    class: 'plate',
    '[attr.transform]': '`translate(${plate().x} ${plate().y})`',
    '[attr.data-paint]': 'look().paint',
  },
  template: `
    <svg:title>{{ look().name }}</svg:title>
    <svg:rect
      class="ring"
      rx="8"
      y="-14"
      height="28"
      [attr.x]="-width() / 2 - 4"
      [attr.width]="width() + 8"
    />
    <svg:rect class="face" rx="4" y="-10" height="20" [attr.x]="-width() / 2" [attr.width]="width()" />
    <svg:text>{{ text() }}</svg:text>
    @if (look().restriction; as restriction) {
      <svg:g class="restriction" [attr.transform]="'translate(0 ' + restriction.side * 26 + ')'">
        <svg:rect x="-29" y="-9" width="58" height="18" rx="2" />
        <svg:text>{{ restriction.mph }} MPH</svg:text>
      </svg:g>
    }
  `,
})
export class TrackPlate {
  readonly plate = input.required<Plate>();
  readonly look = input.required<TrackLook>();

  protected readonly text = computed(() => {
    const { label, room } = this.plate();
    const { status, paint } = this.look();
    const notes = status.stored ? [status.stored.toUpperCase(), ABBREVIATED[status.stored]] : [];
    const texts = paint === 'stale' ? [`${label} ?`] : notes.map((note) => `${label} · ${note}`);
    return texts.find((text) => plateWidth(text) <= room) ?? label;
  });
  protected readonly width = computed(() => plateWidth(this.text()));
}
