import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import type { SheetEntry, TrainSheet, WeatherPeriod } from '@highball/contracts';
import { Address } from '../pages/address';
import { PeriodPicker } from '../pages/period-picker';
import { TITLES, type NoteKind } from './drafts';
import { DirectiveTable } from './directive-table';
import { DutyTable } from './duty-table';
import { EntryForm } from './entry-form';
import { EntryLine } from './entry-line';
import { loadPaper } from './load-paper';
import { MovementGrid } from './movement-grid';
import { PaperFrame } from './paper-frame';
import { Pen } from './pen';
import { ReplayLink, When } from './pipes';
import { onClock, when } from './wording';

@Component({
  selector: 'hb-train-sheet-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    DirectiveTable,
    DutyTable,
    EntryForm,
    EntryLine,
    MovementGrid,
    PaperFrame,
    PeriodPicker,
    ReplayLink,
    When,
  ],
  providers: [Pen],
  templateUrl: './train-sheet-page.html',
  styles: `
    .entries {
      justify-content: start;
      align-items: center;
    }
  `,
})
export class TrainSheetPage {
  protected readonly address = inject(Address);
  protected readonly pen = inject(Pen);
  protected readonly loaded = loadPaper<TrainSheet>('train-sheet');
  protected readonly kinds = Object.entries(TITLES) as [NoteKind, string][];
  protected readonly receipt = signal('');

  protected readonly date = computed(() => {
    const sheet = this.loaded.paper();
    return (sheet && onClock(sheet.from, sheet).toISODate()) ?? '';
  });
  /** The sheet's last moment so far. */
  protected readonly latestMs = computed(() => {
    const { to = '', asOf = '' } = this.loaded.paper() ?? {};
    return Math.min(Date.parse(to) - 1, Date.parse(asOf));
  });

  protected turnTo(field: HTMLInputElement): void {
    // A year that is half typed is a date too.
    if (field.value && field.validity.valid) this.address.go('train-sheet', { date: field.value });
  }

  /** On a sheet that is over, "now" would put the entry on another. */
  protected begin(kind: NoteKind, sheet: TrainSheet): void {
    const fromStart = sheet.to <= sheet.asOf || (kind === 'timetable' && sheet.timetables.length === 0);
    this.pen.draft.set({ kind, at: fromStart ? sheet.from : undefined, layout: sheet.layouts.at(-1) });
  }

  protected observe({ status, from }: WeatherPeriod): void {
    this.pen.draft.set({ kind: 'weather', at: status === 'missing' ? from : undefined });
  }

  protected finish(made: SheetEntry | undefined): void {
    const sheet = this.loaded.paper();
    this.pen.draft.set(undefined);
    if (made && sheet) this.receipt.set(`Entered, for ${when(made.at, sheet, 'full')}.`);
    // Also after backing out: the reason may be that someone else has corrected it.
    this.loaded.reload();
  }

  protected print(): void {
    print();
  }
}
