import { AUTOMATIC_USER, type Cause, type JournalEvent } from '@highball/contracts';
import { find, type Territory } from '@highball/territory';
import { fold } from '../fold';
import type { Picture } from '../picture';
import { sayCommand, UNCONFIRMED } from './commands';
import { localTime } from './time';
import { tellRecord, type Told, type Tone } from './narrate-desk';
import { tellDirective, tellStrayRemoval } from './narrate-directive';
import { controlPointChange, sortOf, stateChange } from './narrate-state';

export interface Line {
  seq: number;
  time: string;
  /** The object or the user that the line is about. */
  subject: string;
  text: string;
  tone: Tone;
}

const OUTAGE = {
  began: 'could not be written. What follows was shown live and logged later',
  overflowed: 'was down too long. From here only what people did was kept',
  ended: 'can be written again',
};

/** Why the office acted. A mode block is told by its own record. */
const CAUSES: Record<Cause, string | undefined> = {
  fleet: 'fleeted',
  stack: 'from the stack',
  'through-route': 'one leg of a longer route',
  undo: 'since a later leg was refused',
  'restore-block': 'which the field had lost',
  'mode-block': undefined,
};

/** The events worth a dispatcher's reading, in railroad words. */
export function narrate(territory: Territory, before: Picture, events: JournalEvent[]): Line[] {
  // Only what these events touch is folded, so a batch costs the same on a territory of any size.
  let changed: Picture = { ...before, objects: {} };
  return events.flatMap((event) => {
    const [subject, text, tone] = tell(territory, event, changed, before);
    changed = fold(changed, [event]);
    // What was done at a local panel may reach the journal long after.
    const time = event.type === 'local-action' ? event.doneAt : (event.clockTime ?? event.time);
    return text === '' ? [] : [{ seq: event.seq, time, subject, text, tone }];
  });
}

export function tell(territory: Territory, event: JournalEvent, changed: Picture, before: Picture): Told {
  switch (event.type) {
    case 'state': {
      const was = find(changed.objects, event.id) ?? find(before.objects, event.id);
      const text = stateChange(event, was, sortOf(territory, event.id));
      return [event.id, text, event.kind === 'zone' && event.overdue ? 'trouble' : 'field'];
    }
    case 'control-point': {
      const well = event.codeLine === 'up' && event.linksDown.length === 0 && !event.restarting;
      const text = controlPointChange(event, find(changed.controlPoints, event.id));
      return [event.id, text, well ? 'field' : 'trouble'];
    }
    case 'command': {
      if (event.cause) {
        const why = CAUSES[event.cause];
        return ['Office', why ? `${sayCommand(event.command, territory)}, ${why}` : '', 'field'];
      }
      if (event.user === AUTOMATIC_USER) return [event.user, sayCommand(event.command, territory), 'field'];
      const reason = 'reason' in event.command && event.command.reason ? `: “${event.command.reason}”` : '';
      return [event.user, `${sayCommand(event.command, territory)}${reason}`, 'desk'];
    }
    case 'outcome': {
      const why = event.outcome === 'unconfirmed' ? UNCONFIRMED : (event.reason ?? '');
      const text = `${sayCommand(event.command, territory)} ${event.outcome}. ${why}`;
      // What the field then does is the news of a command that it accepts.
      return [event.cause ? 'Office' : event.user, event.outcome === 'accepted' ? '' : text, 'refused'];
    }
    case 'reminder': {
      const due = localTime(event.dueAt, territory.timeZone, 'minutes');
      return [event.zone, `Reminder: Mode ${event.mode} is due at ${due}`, 'trouble'];
    }
    case 'reminder-acknowledged':
      return [event.user, 'Acknowledged the reminder', 'desk'];
    case 'confirmation':
      return [event.user, `Confirmed: “${event.statement}”`, 'desk'];
    case 'sign-in':
      return [event.user, `Signed in as ${event.role}`, 'desk'];
    case 'sign-out':
      return [event.user, 'Signed out', 'desk'];
    case 'office-started':
      return event.tookOverFrom === undefined
        ? ['Office', 'started', 'field']
        : ['Office', `${event.office ?? ''} took over from ${event.tookOverFrom}`, 'trouble'];
    case 'outage':
      return ['Journal', OUTAGE[event.change], event.change === 'ended' ? 'field' : 'trouble'];
    case 'clock':
      return [
        event.user ?? 'Office',
        event.speed === 0 ? 'Clock paused' : `Clock at ${event.speed}×`,
        'desk',
      ];
    case 'directive':
      return tellDirective(territory, event);
    case 'stray-removal':
      return tellStrayRemoval(event);
    default:
      return tellRecord(event);
  }
}
