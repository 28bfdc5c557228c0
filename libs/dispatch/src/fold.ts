import type { ControlPointStatus, EventOf, JournalEvent, ObjectStatus } from '@highball/contracts';
import type { Picture } from './picture';
import { sameStatus } from './same-status';

const NOT_STATUS = new Set(['seq', 'time', 'clockTime', 'gapSince', 'type', 'id']);

/**
 * The picture after these events. Whatever they leave unchanged keeps its identity, so that a screen
 * redraws only what moved. Events that the picture already holds are passed over.
 */
export function fold(picture: Picture, events: readonly JournalEvent[]): Picture {
  let { seq, speed, reminders } = picture;
  const objects = new Table<ObjectStatus>(picture.objects);
  const controlPoints = new Table<ControlPointStatus>(picture.controlPoints);

  for (const event of events) {
    if (event.seq <= seq) continue;
    seq = event.seq;
    switch (event.type) {
      case 'state':
        objects.set(event.id, statusIn(event) as ObjectStatus);
        break;
      case 'control-point':
        controlPoints.set(event.id, statusIn(event) as ControlPointStatus);
        break;
      case 'reminder': {
        const { reminderId, zone, mode, dueAt } = event;
        const others = reminders.filter((reminder) => reminder.reminderId !== reminderId);
        reminders = [...others, { reminderId, zone, mode, dueAt }];
        break;
      }
      case 'reminder-acknowledged':
        reminders = reminders.filter(({ reminderId }) => reminderId !== event.reminderId);
        break;
      case 'clock':
        speed = event.speed;
        break;
      case 'office-started': {
        const { retired } = event;
        if (!retired) break;
        objects.remove(retired.objects);
        controlPoints.remove(retired.controlPoints);
        reminders = reminders.filter(({ zone }) => !retired.objects.includes(zone));
        break;
      }
      default:
        break;
    }
  }
  if (seq === picture.seq) return picture;
  return { seq, speed, objects: objects.rows, controlPoints: controlPoints.rows, reminders };
}

function statusIn(event: EventOf<'state' | 'control-point'>): object {
  return Object.fromEntries(Object.entries(event).filter(([key]) => !NOT_STATUS.has(key)));
}

/** Copies its rows at the first change, so a batch costs one copy however long it is. */
class Table<Status extends object> {
  private copied = false;

  constructor(public rows: Record<string, Status>) {}

  set(id: string, status: Status): void {
    if (sameStatus(this.rows[id], status)) return;
    if (!this.copied) {
      // For thousands of keys a loop is several times quicker than a spread.
      const copy: Record<string, Status> = {};
      for (const key in this.rows) copy[key] = this.rows[key] as Status;
      this.rows = copy;
      this.copied = true;
    }
    this.rows[id] = status;
  }

  remove(ids: string[]): void {
    const gone = new Set(ids);
    this.rows = Object.fromEntries(Object.entries(this.rows).filter(([id]) => !gone.has(id)));
    this.copied = true;
  }
}
