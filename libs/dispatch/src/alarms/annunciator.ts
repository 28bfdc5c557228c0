import type { Alarm, AlarmChange, EventBody } from '@highball/contracts';
import { find, type Territory } from '@highball/territory';
import { wantedConditions, type WantedSignal } from '../desks/handshakes';
import { directiveConditions } from '../directives/conditions';
import type { Picture } from '../picture';
import { iso } from '../reading';
import { settleMsFor, Stopwatch, type Moment } from '../stopwatch';
import type { Condition } from './condition';
import { codeLineConditions, linkConditions } from './line-conditions';
import { OFFICE_KINDS, officeConditions, type OfficeHealth } from './office-conditions';
import { trackConditions } from './track-conditions';

/** Beyond this, the oldest alarms whose cause has gone are closed unacknowledged. The journal keeps them. */
const MAX_RETURNED = 200;

const event = (change: AlarmChange, alarm: Alarm): EventBody => ({ type: 'alarm', change, alarm });
const isActive = ({ state }: Alarm) => state === 'unacknowledged' || state === 'acknowledged';

/** The life cycle of ISA-18.2, with a delay on and a delay off against chatter. */
export class Annunciator {
  private readonly stopwatch = new Stopwatch();
  private readonly settleMs: number;
  private readonly trackConditions: (picture: Picture) => Condition[];
  private lines: { controlPoints: Picture['controlPoints']; conditions: Condition[] } | undefined;

  constructor(
    private readonly territory: Territory,
    pollMs: number,
  ) {
    this.settleMs = settleMsFor(pollMs);
    this.trackConditions = trackConditions(territory, this.settleMs);
  }

  look(
    picture: Picture,
    moment: Moment,
    health: OfficeHealth = {},
    wanted: WantedSignal[] = [],
    onBoard: Condition[] = [],
  ): EventBody[] {
    const { territory, stopwatch, settleMs } = this;
    stopwatch.round(moment);
    const conditions = new Map<string, Condition>();
    for (const found of [
      officeConditions(territory, picture, health),
      this.lineConditions(picture),
      this.trackConditions(picture),
      directiveConditions(territory, picture, moment.nowMs, settleMs),
      wantedConditions(territory, wanted),
      onBoard,
    ])
      for (const each of found) conditions.set(each.alarmId, each);
    const events = new Map<string, EventBody>();
    for (const [id, each] of conditions) {
      const change = this.follow(each, find(picture.alarms, id), moment.nowMs);
      if (change) events.set(id, change);
    }

    const alarms = Object.values(picture.alarms).filter(({ alarmId }) => !events.has(alarmId));
    for (const alarm of alarms) {
      const { alarmId, shelved, state } = alarm;
      const gone = isActive(alarm) && !conditions.has(alarmId) && !isHidden(alarm, picture);
      if (gone && stopwatch.held(`off ${alarmId}`, settleMs)) {
        // What was acknowledged or shelved needs no more attention.
        const next = state === 'acknowledged' || shelved ? 'normal' : 'returned';
        events.set(alarmId, event('cleared', { ...alarm, state: next }));
      } else if (shelved && Date.parse(shelved.until) <= moment.nowMs) {
        events.set(alarmId, event('unshelved', unshelved(alarm)));
      }
    }
    for (const alarm of alarms.filter(({ state }) => state === 'returned').slice(0, -MAX_RETURNED)) {
      events.set(alarm.alarmId, event('updated', { ...alarm, state: 'normal' }));
    }
    return [...events.values()];
  }

  private lineConditions(picture: Picture): Condition[] {
    if (this.lines?.controlPoints !== picture.controlPoints) {
      const conditions = [
        ...codeLineConditions(this.territory, picture),
        ...linkConditions(this.territory, picture),
      ];
      this.lines = { controlPoints: picture.controlPoints, conditions };
    }
    return this.lines.conditions;
  }

  private follow(condition: Condition, alarm: Alarm | undefined, nowMs: number): EventBody | undefined {
    const stands = alarm && isActive(alarm);
    if (stands && alarm.text === condition.text) return undefined;
    const { realMs = 0, railroadMs, ...facts } = condition;
    if (stands) return event('updated', { ...alarm, ...facts });
    if (!this.stopwatch.held(`on ${facts.alarmId}`, realMs, railroadMs)) return undefined;
    return event('raised', {
      ...facts,
      state: 'unacknowledged',
      raisedAt: iso(nowMs),
      shelved: alarm?.shelved,
    });
  }
}

/** While its control point cannot be heard, nobody knows that an alarm's cause has gone. */
function isHidden({ kind, controlPoints }: Alarm, picture: Picture): boolean {
  if (OFFICE_KINDS.includes(kind)) return false;
  const isDown = (id: string) => find(picture.controlPoints, id)?.codeLine === 'down';
  if (kind === 'code-line-down') return controlPoints.every(isDown) && controlPoints.some(isDown);
  return controlPoints.some(isDown);
}

/** Undefined if there is nothing to acknowledge. */
export function acknowledged(alarm: Alarm, user: string): Alarm | undefined {
  if (alarm.state !== 'unacknowledged' && alarm.state !== 'returned') return undefined;
  return { ...alarm, state: alarm.state === 'returned' ? 'normal' : 'acknowledged', acknowledgedBy: user };
}

/** A shelf was given for a length of time, so its end follows a clock that has stepped back. */
export function shelvesMovedBack({ alarms }: Picture, stepMs: number): EventBody[] {
  return Object.values(alarms).flatMap(({ shelved, ...alarm }) =>
    shelved
      ? [
          event('updated', {
            ...alarm,
            shelved: { ...shelved, until: iso(Date.parse(shelved.until) - stepMs) },
          }),
        ]
      : [],
  );
}

/** One whose cause still stands asks for attention again. */
export function unshelved(alarm: Alarm): Alarm {
  return {
    ...alarm,
    shelved: undefined,
    acknowledgedBy: undefined,
    state: isActive(alarm) ? 'unacknowledged' : 'normal',
  };
}
