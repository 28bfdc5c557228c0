import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { ShiftReport } from '@highball/contracts';
import { Address } from '../pages/address';
import { PeriodPicker } from '../pages/period-picker';
import { AlarmRate } from './alarm-rate';
import { DirectiveTable } from './directive-table';
import { DutyTable } from './duty-table';
import { loadPaper } from './load-paper';
import { PaperFrame } from './paper-frame';
import { SightingLink } from './sighting-link';
import { summaryOf } from './summary';
import { Lasting, ReplayLink, When } from './pipes';
import { ZoneModes } from './zone-modes';

@Component({
  selector: 'hb-shift-report-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AlarmRate,
    DirectiveTable,
    DutyTable,
    Lasting,
    PaperFrame,
    PeriodPicker,
    ReplayLink,
    SightingLink,
    When,
    ZoneModes,
  ],
  templateUrl: './shift-report-page.html',
})
export class ShiftReportPage {
  protected readonly address = inject(Address);
  protected readonly loaded = loadPaper<ShiftReport>('shift-report');
  protected readonly summary = computed(() => {
    const report = this.loaded.paper();
    return report ? summaryOf(report) : [];
  });

  protected print(): void {
    print();
  }

  protected sayRun({ lateS, seq }: { lateS?: number; seq?: number }): string {
    if (lateS !== undefined) return `${Math.trunc(lateS / 60)} min late`;
    return seq === undefined ? 'Not seen to set out' : 'Ran, and was not timed';
  }
}
