import { listShifts } from '@highball/dispatch';
import { printJson, printTable } from '../output';
import { zoneOf } from './export';
import { withReader, type SourceFlags } from './source';
import { showTime } from './times';

export function printShifts(
  flags: SourceFlags & {
    limit: number;
    before?: number;
    json?: true;
  },
): Promise<void> {
  return withReader(flags, async (reader) => {
    const list = await listShifts(reader, { before: flags.before, limit: flags.limit });
    if (flags.json) {
      printJson(list);
      return;
    }
    const zone = await zoneOf(reader);
    const rows = list.shifts.map(({ shiftId, deskName, dispatcher, from, to }) => [
      shiftId,
      deskName,
      dispatcher,
      showTime(from, zone),
      to === undefined ? 'still on' : showTime(to, zone),
    ]);
    if (rows.length > 0) printTable(['shift', 'desk', 'dispatcher', 'from', 'to'], rows);
    else if (list.next === undefined) console.log('No shifts: one begins when a dispatcher takes a desk.');
    if (list.next !== undefined) console.log(`For earlier shifts, add --before ${list.next}.`);
  });
}
