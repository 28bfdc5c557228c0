import { OFFICE_USER, type EventBody } from '@highball/contracts';
import { restate, type Picture } from './picture';

const reason = 'It ended while nothing was recorded.';

/** The events that make one picture into a later one, where what led there is no longer known. */
export function catchUp(from: Picture, to: Picture): EventBody[] {
  const reminders = ({ reminders: open }: Picture) =>
    Object.fromEntries(open.map((reminder) => [reminder.reminderId, reminder]));
  return [
    ...restate(to),
    ...(from.speed === to.speed ? [] : [{ type: 'clock', speed: to.speed } as const]),
    ...changes(
      [reminders(from), reminders(to)],
      (reminder) => ({ type: 'reminder', ...reminder }),
      ({ reminderId }) => ({ type: 'reminder-acknowledged', reminderId, user: OFFICE_USER }),
    ),
    ...changes(
      [from.trains, to.trains],
      (train) => ({ type: 'train', change: 'edited', train }),
      (train) => ({ type: 'train', change: 'removed', train }),
    ),
    ...changes(
      [from.alarms, to.alarms],
      (alarm) => ({ type: 'alarm', change: 'updated', alarm }),
      (alarm) => ({
        type: 'alarm',
        change: 'cleared',
        alarm: { ...alarm, state: 'normal', shelved: undefined },
      }),
    ),
    ...changes(
      [from.blocks, to.blocks],
      (block) => ({ type: 'block-on', block }),
      (block) => ({ type: 'block-off', block, user: OFFICE_USER }),
    ),
    ...changes(
      [from.fleets, to.fleets],
      (fleet) => ({ type: 'fleet-on', fleet }),
      (fleet) => ({ type: 'fleet-off', fleet, reason }),
    ),
    ...changes(
      [from.stacks, to.stacks],
      (stack) => ({ type: 'stack-on', stack }),
      (stack) => ({ type: 'stack-off', stack, set: false, reason }),
    ),
    ...changes(
      [from.automatic, to.automatic],
      (setting) => ({ type: 'automatic-set', setting }),
      (setting) => ({ type: 'automatic-unset', setting, reason }),
    ),
    ...changes(
      [from.waits, to.waits],
      (wait) => ({ type: 'wait-on', wait }),
      (wait) => ({ type: 'wait-off', wait }),
    ),
    ...deskChanges(from, to),
  ];
}

function changes<Row>(
  [from, to]: [Record<string, Row>, Record<string, Row>],
  set: (row: Row) => EventBody,
  gone: (row: Row) => EventBody,
): EventBody[] {
  return [
    ...Object.entries(from).flatMap(([id, row]) => (Object.hasOwn(to, id) ? [] : [gone(row)])),
    ...Object.entries(to).flatMap(([id, row]) => (from[id] === row ? [] : [set(row)])),
  ];
}

/** No transfer can be offered while nothing is recorded, so offers only lapse. */
function deskChanges(from: Picture, to: Picture): EventBody[] {
  const user = OFFICE_USER;
  return [
    ...Object.values(from.transfers).flatMap((transfer): EventBody[] =>
      Object.hasOwn(to.transfers, transfer.deskId) ? [] : [{ type: 'transfer-withdrawn', transfer, user }],
    ),
    ...Object.values(to.desks).flatMap((desk): EventBody[] => {
      const before = from.desks[desk.deskId]?.holder;
      if (before === desk.holder) return [];
      const change = desk.holder === undefined ? 'freed' : 'taken';
      return [{ type: 'desk', change, desk, user: desk.holder ?? user, from: before }];
    }),
  ];
}
