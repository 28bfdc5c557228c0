import type { OfficeReport } from '@highball/contracts';
import { Injectable } from '@nestjs/common';
import { asOfNow } from '../commands/as-of';
import { Recorder } from '../record/recorder';

/** How this office stands to a territory, as its clients are told. */
export abstract class Duty {
  abstract readonly journalDown: boolean;
  abstract report(): OfficeReport;
  /** A stamp that the active office will know for its own. */
  abstract asOf(): string;
}

/** That of an office which shares no database. */
@Injectable()
export class SoleDuty implements Duty {
  readonly asOf = asOfNow;

  constructor(private readonly recorder: Recorder) {}

  get journalDown(): boolean {
    return this.recorder.down;
  }

  report(): OfficeReport {
    return { role: 'active', standbys: [] };
  }
}
