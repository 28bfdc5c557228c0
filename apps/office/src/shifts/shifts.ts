import type { Shift, ShiftList } from '@highball/contracts';
import { findShift, listShifts, withEnd } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import { History } from '../record/history';
import { Present } from '../record/present';
import { READER } from '../tokens';

@Injectable()
export class Shifts {
  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly history: History,
    private readonly present: Present,
  ) {}

  async list(page: { before?: number; limit: number }): Promise<ShiftList> {
    const list = await listShifts(this.journal, page);
    return list.next === undefined ? { shifts: [...list.shifts, ...(await this.underWay())] } : list;
  }

  async find(shiftId: string): Promise<Shift> {
    const shift =
      (await findShift(this.journal, shiftId)) ??
      (await this.underWay()).find((each) => each.shiftId === shiftId);
    if (shift) return shift;
    throw new NotFoundException('shift: There is no such shift. Use an id from GET /api/v1/shifts.');
  }

  /** The shifts that a file opens in the middle of. They count from its start. */
  private async underWay(): Promise<Shift[]> {
    const from = this.present.file?.from;
    const seq = await this.history.seqBeforeFirst();
    if (from === undefined || seq === 0) return [];
    const shifts: Shift[] = [];
    for (const { deskId, name, holder } of Object.values((await this.history.afterEvent(seq)).desks)) {
      if (holder === undefined) continue;
      const shift = { shiftId: `${seq}.${deskId}`, deskId, deskName: name, dispatcher: holder, from };
      shifts.push(await withEnd(this.journal, shift, seq));
    }
    return shifts.filter(({ to }) => to === undefined || Date.parse(to) > Date.parse(from));
  }
}
