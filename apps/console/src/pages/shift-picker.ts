import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import type { Shift, ShiftList } from '@highball/contracts';
import { localTime } from '@highball/dispatch';
import { injectTerritory } from '../office/territory';

import { Archive } from './archive';

const EARLIER = 'earlier';

/** The journal's shifts, the latest first. */
@Component({
  selector: 'hb-shift-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label>
      <span class="caption">Shift</span>
      <select #list (change)="choose(list)">
        <option value="" [selected]="!shift()" hidden>{{ prompt() }}</option>
        @for (one of listed(); track one.shiftId) {
          <option [value]="one.shiftId" [selected]="one.shiftId === shift()?.shiftId">{{ say(one) }}</option>
        }
        @if (fetched().next !== undefined || failed()) {
          <option [value]="earlier">{{ failed() ? 'Try again' : 'List earlier shifts…' }}</option>
        }
      </select>
    </label>
  `,
  styles: `
    select {
      width: 29rem;
      text-overflow: ellipsis;
    }
  `,
})
export class ShiftPicker {
  readonly shift = input<Shift>();
  /** A `shiftId`. */
  readonly picked = output<string>();

  private readonly archive = inject(Archive);
  private readonly territory = injectTerritory();

  protected readonly earlier = EARLIER;
  protected readonly fetched = signal<ShiftList>({ shifts: [] });
  protected readonly failed = signal(false);
  protected readonly listed = computed(() => {
    const [{ shifts }, shown] = [this.fetched(), this.shift()];
    return !shown || shifts.some(({ shiftId }) => shiftId === shown.shiftId) ? shifts : [...shifts, shown];
  });
  protected readonly prompt = computed(() => {
    if (this.failed()) return 'The shifts could not be fetched';
    return this.listed().length > 0 ? 'Pick a shift' : 'No shifts on record';
  });

  constructor() {
    void this.fetchEarlier();
  }

  protected say({ from, to, dispatcher, deskName }: Shift): string {
    const { timeZone } = this.territory();
    const hours = `${localTime(from, timeZone, 'minutes')}–${to ? localTime(to, timeZone, 'minutes') : 'now'}`;
    return `${localTime(from, timeZone, 'day')}, ${hours} · ${dispatcher} · ${deskName}`;
  }

  protected choose(list: HTMLSelectElement): void {
    if (list.value !== EARLIER) {
      this.picked.emit(list.value);
      return;
    }
    list.value = this.shift()?.shiftId ?? '';
    void this.fetchEarlier();
  }

  private async fetchEarlier(): Promise<void> {
    const { shifts, next } = this.fetched();
    const more = await this.archive
      .read<ShiftList>('shifts', { before: next?.toString() })
      .catch(() => undefined);
    this.failed.set(!more);
    if (more) this.fetched.set({ shifts: [...shifts, ...more.shifts], next: more.next });
  }
}
