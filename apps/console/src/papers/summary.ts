// The shift report in a few words.
import { ALARM_LOAD, type ModePeriod, type ShiftReport } from '@highball/contracts';
import { lasting } from './wording';

/** A change within this of its time is not worth a remark. */
const ON_TIME_S = 60;

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
const listed = (...parts: (string | false)[]) => parts.filter(Boolean).join(', ');

const UNTIMED: Record<ModePeriod['status'], string> = {
  scheduled: '',
  unscheduled: 'Not scheduled',
  found: 'Its start was not seen',
  standing: 'Already in effect',
  missed: 'Never made',
  outstanding: 'Due, and not made',
  unknown: 'Unknown: out of sight',
};

export function verdictOn({ status, lateS }: ModePeriod): { text: string; amiss: boolean } {
  if (lateS === undefined)
    return { text: UNTIMED[status], amiss: status !== 'found' && status !== 'standing' };
  const text = Math.round(lateS) === 0 ? 'On time' : `${lasting(lateS)} ${lateS > 0 ? 'late' : 'early'}`;
  return { text, amiss: Math.abs(lateS) > ON_TIME_S };
}

export function summaryOf({ from, zones, freight, blocks, refusals, alarms }: ShiftReport) {
  const periods = zones.flatMap((zone) => zone.periods);
  const made = periods.filter(({ began }) => began?.time !== undefined && began.time >= from);
  const unmade = periods.filter(({ status }) => status === 'missed' || status === 'outstanding').length;
  const unscheduled = made.filter(({ status }) => status === 'unscheduled').length;
  const latestS = Math.max(0, ...made.map(({ lateS = 0 }) => lateS));
  const earliestS = Math.max(0, ...made.map(({ lateS = 0 }) => -lateS));
  const departures = listed(
    unmade > 0 && `${unmade} due and not made`,
    latestS > ON_TIME_S && `up to ${lasting(latestS)} late`,
    earliestS > ON_TIME_S && `up to ${lasting(earliestS)} early`,
    unscheduled > 0 && `${unscheduled} not scheduled`,
    zones.some(({ actual }) => actual.some(isLongUnknown)) && 'mode unknown for a time',
  );
  const lockedS = freight
    .flatMap(({ lockedIn }) => lockedIn)
    .reduce((sum, { seconds = 0 }) => sum + seconds, 0);
  const inside = freight.filter(({ left }) => !left).length;
  const stillOn = blocks.filter(({ removed }) => !removed).length;
  const [commonest] = refusals.byName;
  return [
    {
      name: 'Mode changes',
      figure: made.length,
      detail: zones.length === 0 ? 'The territory has no zone' : departures || 'As scheduled',
      amiss: departures !== '',
    },
    {
      name: 'Freight moves',
      figure: freight.length,
      detail: listed(lockedS > 0 && `${lasting(lockedS)} locked in`, inside > 0 && `${inside} still there`),
    },
    { name: 'Blocks', figure: blocks.length, detail: `${stillOn || 'None'} still on` },
    { name: 'Refusals', figure: refusals.count, detail: commonest ? `Most often ${commonest.name}` : '' },
    {
      name: 'Alarms an hour',
      figure: alarms.perHour.toFixed(1),
      detail: `${counted(alarms.count, 'alarm')}, ${counted(alarms.floods.length, 'flood')}; the guide is ${ALARM_LOAD.perHour} an hour`,
      amiss: alarms.perHour > ALARM_LOAD.perHour || alarms.floods.length > 0,
    },
  ];
}

const isLongUnknown = ({ state, from, to }: { state: string; from: string; to: string }) =>
  state === 'unknown' && Date.parse(to) - Date.parse(from) > ON_TIME_S * 1000;
