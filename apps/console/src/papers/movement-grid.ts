import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { SheetLayout, TrainLine, TrainSheet } from '@highball/contracts';
import { EntryLine } from './entry-line';
import { movementTables } from './movement-tables';
import { Pen } from './pen';
import { ReplayLink } from './pipes';

@Component({
  selector: 'hb-movement-grid',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [EntryLine, ReplayLink],
  templateUrl: './movement-grid.html',
})
export class MovementGrid {
  readonly sheet = input.required<TrainSheet>();

  protected readonly pen = inject(Pen);
  protected readonly tables = computed(() => movementTables(this.sheet()));

  protected amend({ trainId, at, name }: TrainLine, layout: SheetLayout): void {
    this.pen.draft.set({ kind: 'train', note: { trainId }, at, layout, trainName: name });
  }
}
