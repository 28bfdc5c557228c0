// What a reader who goes no further than the first screen must know. What went wrong comes first.
import { figures, html, table, type Content, type Figure } from '@highball/markup';
import type { SimulationResult } from '../simulate/result';
import { sum, type Report } from './report';
import { CAUSE_NAMES, counted, sayLength, sayShare, type Clock } from './words';

const MOST_LISTED = 50;

function troubles({ violations, deadlock, trips }: SimulationResult, clock: Clock): Content {
  const when = (time: string) => clock.moment((Date.parse(time) - clock.ms(0)) / 1000);
  const names = new Map(trips.map(({ id, train }) => [id, train]));
  const stuck = deadlock?.trains.map(({ id, track }) => `${names.get(id) ?? id} on ${track}`);
  const unfinished = trips.filter(({ completed }) => !completed);
  const some = ({ length }: unknown[]) =>
    length > MOST_LISTED ? ` (the first ${MOST_LISTED} of ${length})` : '';
  return [
    deadlock &&
      html`<p class="bad">The run ended in a deadlock on ${when(deadlock.time)}: ${stuck?.join(', ')}.</p>`,
    violations.length > 0 &&
      table({
        caption: `Safety violations${some(violations)}`,
        head: ['When', 'Monitor', 'What happened'],
        rows: violations.slice(0, MOST_LISTED).map(({ time, monitor, text }) => [when(time), monitor, text]),
      }),
    unfinished.length > 0 &&
      table({
        caption: `Trips that did not finish${some(unfinished)}`,
        head: ['Train', 'Due out', 'Last on'],
        rows: unfinished
          .slice(0, MOST_LISTED)
          .map(({ train, dueOutS, tracks }) => [
            train,
            clock.moment(dueOutS),
            tracks.at(-1)?.track ?? 'never entered',
          ]),
      }),
  ];
}

function findings({ delayCauses, sidingUse, modes }: Report): string {
  const [cause] = delayCauses;
  const [siding] = sidingUse
    .filter(({ averagePerDay }) => averagePerDay > 0)
    .sort((one, other) => other.averagePerDay - one.averagePerDay);
  const made = modes.filter(({ atS }) => atS !== undefined).length;
  const held = modes.filter(({ heldBecause }) => heldBecause !== undefined).length;
  return [
    cause &&
      `The greatest loss of time was ${cause.class} trains ${CAUSE_NAMES[cause.cause].toLowerCase()}: ` +
        `${sayLength(cause.seconds)} in ${counted(cause.count, 'delay')}.`,
    siding && `The busiest siding was ${siding.name}, with ${counted(siding.averagePerDay, 'train')} a day.`,
    made > 0 && `The mode changed ${counted(made, 'time')}.`,
    held > 0 && `The dispatcher held back ${counted(held, 'scheduled change')} of mode.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function summary(result: SimulationResult, report: Report, clock: Clock): Content {
  const { trips, violations } = result;
  const finished = sum(report.punctuality.map(({ completed }) => completed));
  const byClass = report.punctuality.flatMap((row): Figure[] => {
    if (row.class === 'passenger')
      return [
        {
          value: sayShare(row.within2Minutes, row.trips),
          label: 'of passenger trips at most 2 minutes late',
        },
        ...(row.latest
          ? [{ value: sayLength(row.latest.lateSeconds), label: 'worst passenger lateness' }]
          : []),
      ];
    const heldS = sum(
      report.delayCauses.filter((each) => each.class === row.class).map(({ seconds }) => seconds),
    );
    return [{ value: sayLength(heldS / row.trips), label: 'average freight delay' }];
  });
  return [
    figures([
      { value: `${finished} of ${trips.length}`, label: 'trips finished', bad: finished < trips.length },
      { value: violations.length, label: 'safety violations', bad: violations.length > 0 },
      ...byClass,
    ]),
    troubles(result, clock),
    html`<p>${trips.length === 0 && 'No trips were timetabled. '}${findings(report)}</p>`,
  ];
}
