import { ChangeDetectionStrategy, Component, computed, inject, input, viewChildren } from '@angular/core';
import { injectTerritory } from '../office/territory';
import { Address, type Params } from '../pages/address';
import { MomentField, readEnds } from '../pages/moment-field';
import type { Period } from '../pages/period';
import { ShiftPicker } from '../pages/shift-picker';
import { KINDS } from './kinds';

/** Turns what is typed into an address. The page searches for whatever the address says. */
@Component({
  selector: 'hb-search-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MomentField, ShiftPicker],
  templateUrl: './search-form.html',
  styles: `
    form {
      display: grid;
      gap: 0.5rem;
    }
    input {
      width: calc((29rem - 0.7rem) / 2);
    }
    [name='user'],
    [name='kind'] {
      width: 15.4rem;
    }
  `,
})
export class SearchForm {
  readonly period = input<Partial<Period>>();

  protected readonly address = inject(Address);
  private readonly territory = injectTerritory();
  private readonly ends = viewChildren(MomentField);

  protected readonly objects = computed(() => {
    const { controlPoints, zones, tracks, signals, devices } = this.territory();
    return [...new Set([controlPoints, zones, tracks, signals, devices].flatMap(Object.keys))];
  });
  protected readonly kinds = computed(() => {
    const kind = this.address.params()['kind'] ?? '';
    return KINDS.some(([kinds]) => kinds === kind) ? KINDS : [...KINDS, [kind, kind]];
  });

  protected submit(form: HTMLFormElement, shiftId?: string): void {
    const period = shiftId === undefined ? this.typedPeriod() : { shift: shiftId };
    if (!period) return;
    const typed: Params = {};
    new FormData(form).forEach((value, name) => {
      if (typeof value === 'string') typed[name] = value.trim();
    });
    this.address.go('journal', { ...period, ...typed });
  }

  private typedPeriod(): Params | undefined {
    const [from, to] = this.ends();
    const typed = from && to && readEnds(from, to);
    const shift = this.period()?.shift;
    return typed && shift && typed.from === shift.from && typed.to === shift.to
      ? { shift: shift.shiftId }
      : typed;
  }
}
