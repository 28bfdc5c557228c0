// How hard the alarms worked the desk, by the measures of ISA-18.2.
import { ALARM_LOAD, type Alarm, type AlarmLoad, type EventOf } from '@highball/contracts';
import { DateTime } from 'luxon';
import { iso } from '../reading';
import { earlier, later, secondsBetween, type Scene } from '../sheet/scene';

const HOUR_MS = 3_600_000;
const MOST_FREQUENT = 10;

interface Raised {
  seq: number;
  time: string;
  alarm: Alarm;
}

export class AlarmTally {
  private readonly raised: Raised[] = [];
  private readonly waiting = new Map<string, string>();
  private readonly waitsS: number[] = [];
  private shelved = 0;

  take({ seq, time, change, alarm }: EventOf<'alarm'>): void {
    const since = this.waiting.get(alarm.alarmId);
    if (change === 'raised' && alarm.shelved) this.shelved++;
    else if (change === 'raised') {
      this.raised.push({ seq, time, alarm });
      this.waiting.set(alarm.alarmId, since ?? time);
    } else if (change === 'acknowledged' || alarm.state === 'normal') {
      if (since !== undefined && change === 'acknowledged') this.waitsS.push(secondsBetween(since, time));
      this.waiting.delete(alarm.alarmId);
    }
  }

  report(scene: Scene): AlarmLoad {
    const { raised, shelved } = this;
    const { span, end } = scene;
    const overlapS = ({ from, to }: { from: string; to: string }) =>
      Math.max(0, secondsBetween(later(from, span.from), earlier(to, end)));
    // Before a journal's first event nothing was recorded either.
    const recordedS = scene.gaps.reduce(
      (left, gap) => left - overlapS(gap),
      overlapS({ from: scene.recordedFrom ?? end, to: end }),
    );
    const countOf = (priority: string) => raised.filter(({ alarm }) => alarm.priority === priority).length;
    const waits = this.waitsS.toSorted((one, other) => one - other);
    const [low, high] = [waits[(waits.length - 1) >> 1], waits[waits.length >> 1]];
    return {
      count: raised.length,
      shelved,
      perHour: recordedS > 0 ? (raised.length * 3600) / recordedS : 0,
      hours: hoursOf(raised, scene),
      floods: floodsOf(raised),
      byPriority: { high: countOf('high'), medium: countOf('medium'), low: countOf('low') },
      mostFrequent: mostFrequentOf(raised),
      acknowledged: {
        count: waits.length,
        medianS: low === undefined || high === undefined ? undefined : (low + high) / 2,
        longestS: waits.at(-1),
      },
    };
  }
}

/** By the hours of the local clock. */
function hoursOf(raised: Raised[], { span, end, territory }: Scene): AlarmLoad['hours'] {
  const { minute, second, millisecond } = DateTime.fromISO(span.from, { zone: territory.timeZone });
  const firstMs = Date.parse(span.from) - (minute * 60 + second) * 1000 - millisecond;
  const length = Math.max(1, Math.ceil((Date.parse(end) - firstMs) / HOUR_MS));
  const hours = Array.from({ length }, (_, index) => ({
    from: later(iso(firstMs + index * HOUR_MS), span.from),
    to: earlier(iso(firstMs + (index + 1) * HOUR_MS), end),
    count: 0,
  }));
  for (const { time } of raised) {
    const hour = hours[Math.floor((Date.parse(time) - firstMs) / HOUR_MS)] ?? hours.at(-1);
    if (hour) hour.count++;
  }
  return hours;
}

/** Any ten minutes count, not only those of the clock. Windows that share an alarm are one flood. */
function floodsOf(raised: Raised[]): AlarmLoad['floods'] {
  const floods: AlarmLoad['floods'] = [];
  let counted = -1;
  for (const [index, { time }] of raised.entries()) {
    const start = index - ALARM_LOAD.floodAbove;
    const first = raised[start];
    if (!first || secondsBetween(first.time, time) > ALARM_LOAD.floodMinutes * 60) continue;
    const flood = start <= counted ? floods.at(-1) : undefined;
    if (flood) Object.assign(flood, { to: time, count: flood.count + index - counted });
    else floods.push({ seq: first.seq, from: first.time, to: time, count: index - start + 1 });
    counted = index;
  }
  return floods;
}

function mostFrequentOf(raised: Raised[]): AlarmLoad['mostFrequent'] {
  const causes = new Map<string, AlarmLoad['mostFrequent'][number]>();
  for (const { seq, alarm } of raised) {
    const [object = ''] = alarm.objects;
    const key = `${alarm.kind} ${object}`;
    const cause = causes.get(key) ?? { kind: alarm.kind, object, count: 0, seq };
    causes.set(key, { ...cause, count: cause.count + 1 });
  }
  return [...causes.values()].sort((one, other) => other.count - one.count).slice(0, MOST_FREQUENT);
}
