import {
  handLock,
  LOCK_WORDS,
  type ControlPointStatus,
  type JournalEvent,
  type ObjectStatus,
} from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { BLANK_PICTURE } from '../picture';
import { sayCommand } from './commands';
import { tell, type Line } from './narrate';
import { sayTimetable, type Told } from './narrate-desk';
import { sortOf, type Sort } from './narrate-state';
import { sayTrain } from './trains';

/** Any one event in words, with no picture before it: a status is told whole, and no text is empty. */
export function sayEvent(territory: Territory, event: JournalEvent): Line {
  const [subject, text, tone] = tellAlone(territory, event);
  return { seq: event.seq, time: event.time, subject, text, tone };
}

function tellAlone(territory: Territory, event: JournalEvent): Told {
  const told = tell(territory, event, BLANK_PICTURE, BLANK_PICTURE);
  if (event.type === 'state') return [event.id, sayStatus(event, sortOf(territory, event.id)), told[2]];
  if (event.type === 'control-point') return [event.id, sayControlPoint(event), told[2]];
  return told[1] === '' ? tellRoutine(territory, event) : told;
}

/** What the live list passes over. */
function tellRoutine(territory: Territory, event: JournalEvent): Told {
  switch (event.type) {
    case 'command':
      return ['Office', `${sayCommand(event.command, territory)}, for the mode`, 'field'];
    case 'outcome':
      return [
        event.cause ? 'Office' : event.user,
        `${sayCommand(event.command, territory)} accepted`,
        'field',
      ];
    case 'train':
      return [event.train.name, `${event.change}: ${sayTrain(event.train)}`, 'field'];
    case 'alarm':
      return ['Alarm', `Updated: ${event.alarm.text}`, 'trouble'];
    case 'block-on': {
      const { owner, target, reason } = event.block;
      return [owner, `Block on ${target}${reason && `: “${reason}”`}`, 'desk'];
    }
    case 'block-off':
      return [event.user, `Block off ${event.block.target}`, 'desk'];
    case 'fleet-on':
      return [event.fleet.entrance, `fleeted to ${event.fleet.exit}`, 'field'];
    case 'stack-on':
      return [event.stack.entrance, `route to ${event.stack.exit} stacked`, 'field'];
    case 'wait-off':
      return [event.wait.trainName, 'waits no longer', 'field'];
    case 'timetable':
      return ['Office', `${sayTimetable(event)}, part ${event.part} of ${event.parts}`, 'field'];
    case 'desks':
      return ['Office', `Desks: ${event.desks.map(({ name }) => name).join(', ')}`, 'field'];
    default:
      return ['Office', event.type.replaceAll('-', ' '), 'field'];
  }
}

const listed = (words: (string | false | undefined)[]) => words.filter(Boolean).join(', ');

function sayStatus(status: ObjectStatus, sort: Sort): string {
  const { state, locked, blocked, stale } = status;
  if (state === 'unknown') return 'state unknown';
  const words =
    sort === 'hand' && status.kind === 'switch'
      ? [state, LOCK_WORDS[handLock(status)]]
      : [...stateWords(status), locked && 'locked'];
  return listed([...words, blocked && 'blocked', status.protected && 'protected', stale && 'stale']);
}

function stateWords(status: ObjectStatus): (string | false | undefined)[] {
  switch (status.kind) {
    case 'track': {
      const { state, lined, stored, intrusion } = status;
      return [state, lined && `lined ${lined}`, stored && `${stored} stored`, intrusion && 'intrusion'];
    }
    case 'signal': {
      const { state, aspect, exit, requested, releaseEndsAt } = status;
      const cleared = `cleared${aspect === 'restricting' ? ' at Restricting' : ''}${exit ? ` to ${exit}` : ''}`;
      return [
        state === 'clear' ? cleared : 'at Stop',
        state === 'time' && 'running time',
        state !== 'clear' && requested && 'requested',
        releaseEndsAt && 'timed release running',
      ];
    }
    case 'zone': {
      const { state, requested, overdue } = status;
      const changing = requested === undefined ? 'changing mode' : `changing to Mode ${requested}`;
      return [state === 'changing' ? changing : `in Mode ${state}`, overdue && 'overdue'];
    }
    default:
      if (status.state !== 'moving') return [status.state];
      return [status.requested ? `moving to ${status.requested}` : 'out of correspondence'];
  }
}

function sayControlPoint({
  codeLine,
  linksDown,
  restarting,
  local,
  protections,
}: ControlPointStatus): string {
  return listed([
    `code line ${codeLine}`,
    linksDown.length > 0 && `vital link to ${linksDown.join(' and ')} down`,
    restarting && 'restarting',
    local && 'in local control',
    protections &&
      `holds ${protections.map(({ target, number }) => `${target} under ${number}`).join(' and ')}`,
  ]);
}
