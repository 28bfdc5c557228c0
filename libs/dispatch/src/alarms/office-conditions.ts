import type { AlarmKind } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { idsInDoubt, MAX_IDS_IN_DOUBT } from '../trains/doubt';
import { localTime } from '../words/time';
import { condition, type Condition } from './condition';

/** What the office knows of its own machine. */
export interface OfficeHealth {
  diskLow?: boolean;
  /** The time of the last event, while the clock reads earlier. */
  recordAheadMs?: number;
  /** What is wrong with the timetable, in words. */
  timetableTrouble?: string;
  standbyLost?: boolean;
  /** The journal is in a database server, not on the office's disk. */
  shared?: boolean;
}

export const OFFICE_KINDS: AlarmKind[] = [
  'journal-down',
  'disk-low',
  'clock-behind',
  'timetable-failed',
  'standby-lost',
  'describer-flooded',
];

/** These concern every desk, and no object. */
export function officeConditions(
  { controlPoints, timeZone }: Territory,
  { unlogged, trains }: Picture,
  { diskLow, recordAheadMs, timetableTrouble, standbyLost, shared }: OfficeHealth,
): Condition[] {
  const conditions: Condition[] = [];
  const add = (kind: AlarmKind, text: string) =>
    conditions.push(
      condition(kind, 'office', { objects: [], controlPoints: Object.keys(controlPoints), text }),
    );

  const store = shared ? 'the database' : "the office's disk";
  if (unlogged) add('journal-down', `The journal cannot be written. Have ${store} checked`);
  if (idsInDoubt(Object.values(trains)) >= MAX_IDS_IN_DOUBT) {
    const more = 'More occupancies that no train explains get no id and no alarm';
    add('describer-flooded', `${MAX_IDS_IN_DOUBT} train ids are in doubt. ${more}`);
  }
  if (standbyLost) add('standby-lost', 'No standby office is ready to take over. Have it started again');
  if (diskLow) add('disk-low', "The office's disk is nearly full. Have space freed");
  if (timetableTrouble !== undefined) add('timetable-failed', timetableTrouble);
  if (recordAheadMs !== undefined) {
    const [day, time] = [
      localTime(recordAheadMs, timeZone, 'day'),
      localTime(recordAheadMs, timeZone, 'zone'),
    ];
    add('clock-behind', `The office's clock has stepped back. The journal's time stays at ${day} ${time}`);
  }
  return conditions;
}
