import {
  isOpen,
  keyOfSetting,
  type ControlPointStatus,
  type EventBody,
  type JournalEvent,
  type ObjectStatus,
} from '@highball/contracts';
import type { Picture } from './picture';
import { sameStatus } from './same-status';
import { PagedTable, Table } from './table';

const NOT_STATUS = new Set(['seq', 'time', 'clockTime', 'gapSince', 'type', 'id']);

/**
 * The picture after these events. Whatever they leave unchanged keeps its identity, so that a screen
 * redraws only what moved. Events that the picture already holds are passed over.
 */
export function fold(picture: Picture, events: readonly JournalEvent[]): Picture {
  let { seq } = picture;
  const draft = new Draft(picture);
  for (const event of events) {
    if (event.seq <= seq) continue;
    seq = event.seq;
    draft.take(event);
  }
  return seq === picture.seq ? picture : draft.picture(seq);
}

/** The picture as it will be once these are committed. Its `seq` does not move. */
export function foresee(picture: Picture, bodies: readonly EventBody[]): Picture {
  if (bodies.length === 0) return picture;
  const draft = new Draft(picture);
  for (const body of bodies) draft.take(body);
  return draft.picture(picture.seq);
}

const tablesOf = (picture: Picture) => ({
  objects: new PagedTable(picture.objects),
  controlPoints: new Table(picture.controlPoints),
  trains: new Table(picture.trains),
  blocks: new Table(picture.blocks),
  alarms: new Table(picture.alarms),
  fleets: new Table(picture.fleets),
  stacks: new Table(picture.stacks),
  automatic: new Table(picture.automatic),
  waits: new Table(picture.waits),
  directives: new Table(picture.directives),
  desks: new Table(picture.desks),
  transfers: new Table(picture.transfers),
});

class Draft {
  private speed: number;
  private fingerprint: string | undefined;
  private lastDirective: number | undefined;
  private unlogged: boolean;
  private reminders: Picture['reminders'];
  private readonly tables: ReturnType<typeof tablesOf>;

  constructor(picture: Picture) {
    this.speed = picture.speed;
    this.fingerprint = picture.fingerprint;
    this.lastDirective = picture.lastDirective;
    this.unlogged = picture.unlogged ?? false;
    this.reminders = picture.reminders;
    this.tables = tablesOf(picture);
  }

  picture(seq: number): Picture {
    const { objects, controlPoints, trains, blocks, alarms, fleets, stacks, desks, transfers } = this.tables;
    return {
      seq,
      speed: this.speed,
      ...(this.fingerprint !== undefined && { fingerprint: this.fingerprint }),
      ...(this.unlogged && { unlogged: true }),
      objects: objects.rows,
      controlPoints: controlPoints.rows,
      reminders: this.reminders,
      trains: trains.rows,
      blocks: blocks.rows,
      alarms: alarms.rows,
      fleets: fleets.rows,
      stacks: stacks.rows,
      automatic: this.tables.automatic.rows,
      waits: this.tables.waits.rows,
      directives: this.tables.directives.rows,
      ...(this.lastDirective !== undefined && { lastDirective: this.lastDirective }),
      desks: desks.rows,
      transfers: transfers.rows,
    };
  }

  take(event: EventBody): void {
    const { objects, controlPoints, trains, blocks, alarms, fleets, stacks, desks, transfers } = this.tables;
    switch (event.type) {
      case 'state':
        setStatus(objects, event.id, statusIn(event) as ObjectStatus);
        break;
      case 'control-point':
        setStatus(controlPoints, event.id, statusIn(event) as ControlPointStatus);
        break;
      case 'reminder': {
        const { reminderId, zone, mode, dueAt } = event;
        const others = this.reminders.filter((reminder) => reminder.reminderId !== reminderId);
        this.reminders = [...others, { reminderId, zone, mode, dueAt }];
        break;
      }
      case 'reminder-acknowledged':
        this.reminders = this.reminders.filter(({ reminderId }) => reminderId !== event.reminderId);
        break;
      case 'clock':
        this.speed = event.speed;
        break;
      case 'outage':
        this.unlogged = event.change !== 'ended';
        break;
      case 'office-started': {
        const { retired, fingerprint } = event;
        this.fingerprint = fingerprint;
        this.unlogged = false;
        if (!retired) return;
        objects.remove(...retired.objects);
        controlPoints.remove(...retired.controlPoints);
        this.reminders = this.reminders.filter(({ zone }) => !retired.objects.includes(zone));
        break;
      }
      case 'train': {
        const { change, train } = event;
        const gone = change === 'left' || change === 'removed';
        if (gone) trains.remove(train.trainId);
        else trains.set(train.trainId, train);
        break;
      }
      case 'alarm': {
        const { alarm } = event;
        const over = alarm.state === 'normal' && !alarm.shelved;
        if (over) alarms.remove(alarm.alarmId);
        else alarms.set(alarm.alarmId, alarm);
        break;
      }
      case 'block-on':
        blocks.set(event.block.blockId, event.block);
        break;
      case 'block-off':
        blocks.remove(event.block.blockId);
        break;
      case 'fleet-on':
        fleets.set(event.fleet.entrance, event.fleet);
        break;
      case 'fleet-off':
        fleets.remove(event.fleet.entrance);
        break;
      case 'stack-on':
        stacks.set(event.stack.stackId, event.stack);
        break;
      case 'stack-off':
        stacks.remove(event.stack.stackId);
        break;
      case 'automatic-set':
        this.tables.automatic.set(keyOfSetting(event.setting), event.setting);
        break;
      case 'automatic-unset':
        this.tables.automatic.remove(keyOfSetting(event.setting));
        break;
      case 'wait-on':
        this.tables.waits.set(event.wait.trainId, event.wait);
        break;
      case 'wait-off':
        this.tables.waits.remove(event.wait.trainId);
        break;
      case 'directive': {
        const { directive } = event;
        this.lastDirective = Math.max(this.lastDirective ?? 0, directive.number);
        if (isOpen(directive)) this.tables.directives.set(directive.directiveId, directive);
        else this.tables.directives.remove(directive.directiveId);
        break;
      }
      case 'desks':
        desks.clear();
        for (const desk of event.desks) desks.set(desk.deskId, desk);
        transfers.clear();
        break;
      case 'desk':
        desks.set(event.desk.deskId, event.desk);
        transfers.remove(event.desk.deskId);
        break;
      case 'transfer-offered':
        transfers.set(event.transfer.deskId, event.transfer);
        break;
      case 'transfer-withdrawn':
        transfers.remove(event.transfer.deskId);
        break;
      default:
        break;
    }
  }
}

function setStatus<Status extends object>(table: Table<Status>, id: string, status: Status): void {
  if (!sameStatus(table.rows[id], status)) table.set(id, status);
}

function statusIn(event: EventBody): object {
  const status: Record<string, unknown> = {};
  for (const key in event) if (!NOT_STATUS.has(key)) status[key] = event[key as keyof EventBody];
  return status;
}
