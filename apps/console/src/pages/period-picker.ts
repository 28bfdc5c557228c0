import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { Params } from './address';
import { MomentField, readEnds } from './moment-field';
import type { Period } from './period';
import { ShiftPicker } from './shift-picker';

/** A shift, or two times. */
@Component({
  selector: 'hb-period-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MomentField, ShiftPicker],
  template: `
    <form class="fields" aria-label="Period" (submit)="$event.preventDefault(); show(from, to)">
      <hb-shift-picker [shift]="period()?.shift" (picked)="picked.emit({ shift: $event })" />
      <hb-moment-field #from label="From" [valueMs]="period()?.fromMs" (settled)="show(from, to)" />
      <hb-moment-field
        #to
        label="To"
        placeholder="The end of the record"
        [valueMs]="period()?.toMs"
        (settled)="show(from, to)"
      />
      <button>Show</button>
    </form>
  `,
})
export class PeriodPicker {
  readonly period = input<Period>();
  /** For the address: `shift`, or `from` and perhaps `to`. */
  readonly picked = output<Params>();

  protected show(from: MomentField, to: MomentField): void {
    const ends = readEnds(from, to);
    if (ends?.from) this.picked.emit(ends);
    else if (ends) from.refuse('Say when the period begins, or pick a shift.');
  }
}
