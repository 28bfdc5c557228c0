// The office's own records: trains, alarms, blocks, standing routes, desks and accounts.
import { describeNote, type EventOf, type JournalEvent } from '@highball/contracts';
import { saySetting, sayUnsetting } from '../automatic/settings';
import { sayInstruction } from './instructor';
import { headOf, sayTrain } from './trains';

export type Tone = 'field' | 'desk' | 'refused' | 'trouble' | 'local';
/** An empty text makes no line. */
export type Told = [subject: string, text: string, tone: Tone];

const UNTOLD: Told = ['', '', 'field'];

export function tellRecord(event: JournalEvent): Told {
  switch (event.type) {
    case 'train':
      return tellTrain(event);
    case 'alarm':
      return tellAlarm(event);
    case 'block-on':
      // A dispatcher's block has been told as their command.
      return event.block.kind === 'dispatcher'
        ? UNTOLD
        : ['Office', `Block on ${event.block.target}: ${event.block.reason}`, 'field'];
    case 'block-off': {
      const { kind, owner, target } = event.block;
      if (kind === 'mode') return ['Office', `Mode block off ${target}`, 'field'];
      return owner === event.user
        ? UNTOLD
        : [event.user, `Removed the block of ${owner} from ${target}`, 'desk'];
    }
    case 'fleet-off':
      return [event.fleet.entrance, `fleeting ended. ${event.reason}`, 'field'];
    case 'stack-off': {
      const route = `stacked route to ${event.stack.exit}`;
      return [
        event.stack.entrance,
        event.set ? `${route} set` : `${route} dropped. ${event.reason}`,
        event.set ? 'field' : 'trouble',
      ];
    }
    case 'automatic-set':
      return [...saySetting(event.setting), 'field'];
    case 'automatic-unset': {
      const [subject, text] = sayUnsetting(event.setting);
      return [subject, event.reason ? `${text}. ${event.reason}` : text, 'field'];
    }
    case 'wait-on':
      return [event.wait.trainName, `is not routed on. ${event.wait.reason}`, 'field'];
    case 'desks':
      return event.user
        ? [event.user, `Arranged the desks: ${event.desks.map(({ name }) => name).join(', ')}`, 'desk']
        : UNTOLD;
    case 'desk':
      return tellDesk(event);
    case 'transfer-offered':
      return [event.transfer.from, `Offered their desk to ${event.transfer.to}`, 'desk'];
    case 'transfer-withdrawn':
      return [
        event.user,
        `${event.user === event.transfer.to ? 'Declined' : 'Withdrew'} the handover`,
        'desk',
      ];
    case 'account': {
      const { account, role } = event;
      const words = {
        added: `Added ${account} as ${role}`,
        role: `Made ${account} a ${role}`,
        password: `Set a new password for ${account}`,
        removed: `Removed the user ${account}`,
      };
      return [event.user, words[event.change], 'desk'];
    }
    case 'local-action':
      return [event.user, `At the ${event.controlPoint} panel: ${event.action}`, 'local'];
    case 'timetable':
      return event.part === 1 ? ['Office', sayTimetable(event), 'field'] : UNTOLD;
    case 'sheet-entry':
      return [event.user, `${event.corrects ? 'Correction. ' : ''}${describeNote(event.note)}`, 'desk'];
    case 'instructor':
      return [event.user, `As instructor: ${sayInstruction(event.action)}`, 'local'];
    default:
      return UNTOLD;
  }
}

export const sayTimetable = ({ date, sources }: EventOf<'timetable'>) =>
  `Timetable for ${date}: ${sources.join(', ') || 'none'}`;

function tellTrain({ change, train, user }: EventOf<'train'>): Told {
  if (user !== undefined) {
    return [
      user,
      change === 'removed' ? `Removed the id ${train.name}` : `Train ${train.name}: ${sayTrain(train)}`,
      'desk',
    ];
  }
  // Its steps are told by the tracks.
  const words: Partial<Record<typeof change, string>> = {
    entered: `entered on ${headOf(train)}`,
    left: `left from ${headOf(train)}`,
    found: `found on ${headOf(train)}`,
    // One that is lost is told by its alarm.
    lost: train.inSpur ? `cleared into the spur from ${headOf(train)}` : '',
  };
  return [train.name, words[change] ?? '', 'field'];
}

function tellAlarm({ change, alarm, user }: EventOf<'alarm'>): Told {
  const { text, shelved } = alarm;
  const words = {
    raised: text,
    updated: '',
    cleared: `Back to normal: ${text}`,
    acknowledged: `Acknowledged: ${text}`,
    shelved: `Shelved, “${shelved?.reason ?? ''}”: ${text}`,
    unshelved: `Off the shelf: ${text}`,
  };
  return [user ?? 'Alarm', words[change], user ? 'desk' : change === 'cleared' ? 'field' : 'trouble'];
}

function tellDesk({ change, desk, user, from, reason }: EventOf<'desk'>): Told {
  const words = {
    taken: `Took ${desk.name}`,
    freed: `${desk.name} is vacant`,
    transferred: `${desk.name} passed from ${from ?? 'nobody'} to ${desk.holder ?? 'nobody'}`,
    forced: `Forced ${desk.name} from ${from ?? 'nobody'} to ${desk.holder ?? 'nobody'}: “${reason ?? ''}”`,
  };
  return [user, words[change], change === 'forced' ? 'trouble' : 'desk'];
}
