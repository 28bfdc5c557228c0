import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { CodeLook } from '../cab/code-look';
import { plateWidth, type Plate } from '../layout/figures';
import type { TrackLook } from '../looks/track-look';
import { widthOfTags, type TrainTag } from '../looks/train-tags';
import { TrainRow } from './train-row';

const ABBREVIATED = { passenger: 'PSGR', freight: 'FRT' };

/** A track's name, and the ids of its trains or else the class of the train stored on it, and its cab code. */
@Component({
  selector: 'g[hbPlate]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [TrainRow],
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
    <svg:rect class="face" rx="4" y="-10" height="20" [attr.x]="-width() / 2" [attr.width]="faceWidth()" />
    <svg:text [attr.x]="(faceWidth() - width()) / 2">{{ text() }}</svg:text>
    <svg:g hbTrains [tags]="tags()" [attr.transform]="'translate(' + (faceWidth() - width() / 2 + 3) + ')'" />
    @if (code(); as code) {
      <svg:g
        class="cab-code"
        [attr.data-code]="code.text"
        [attr.data-sense]="code.tone"
        [attr.transform]="'translate(' + (width() / 2 - code.width) + ')'"
      >
        <svg:title>{{ code.name }}</svg:title>
        <svg:path [attr.d]="code.outline" />
        <svg:text [attr.x]="code.textX">{{ code.text }}</svg:text>
      </svg:g>
    }
    @if (plate().handshake) {
      <svg:text class="aside" y="20">handshake</svg:text>
    }
    @if (look().intrusion; as side) {
      <svg:g class="intrusion" [attr.transform]="'translate(0 ' + side * 21 + ')'">
        <svg:rect x="-38" y="-8" width="76" height="16" rx="2" />
        <svg:text>INTRUSION</svg:text>
      </svg:g>
    }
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
  readonly tags = input<TrainTag[]>([]);
  readonly code = input<CodeLook>();

  protected readonly text = computed(() => {
    const { label, room } = this.plate();
    const { status, paint } = this.look();
    // An id stands in for the field's word only while the two agree.
    const stored = !this.tags().some((tag) => tag.class === status.stored) && status.stored;
    const spare = Math.max(
      room - widthOfTags(this.tags()),
      this.tags().length > 0 ? plateWidth(`${label} · PSGR`) : 0,
    );
    const notes = stored ? [stored.toUpperCase(), ABBREVIATED[stored]] : [];
    const texts = paint === 'stale' ? [`${label} ?`] : notes.map((note) => `${label} · ${note}`);
    return texts.find((text) => plateWidth(text) <= spare) ?? label;
  });
  protected readonly faceWidth = computed(() => plateWidth(this.text()));
  protected readonly width = computed(() => {
    const code = this.code();
    return this.faceWidth() + widthOfTags(this.tags()) + (code ? code.width + 3 : 0);
  });
}
