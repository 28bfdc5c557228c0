// The report's tables as HTML. Those by day take a week at most, which fits across a sheet of paper.
import { html, table, type Content } from '@highball/markup';
import { groupsOf, type Report, type TrainTimes, type TripTime } from './report';
import {
  capital,
  CAUSE_NAMES,
  sayCause,
  sayDate,
  sayLength,
  sayShare,
  stopwatchFor,
  type Clock,
} from './words';

const NOTHING = '–';
/** A week lists at most this many delays, the longest. The JSON has them all. */
const MOST_DELAYS = 300;
const afterFirst = (column: number) => column > 0;
export const note = (words: Content) => html`<p class="note">${words}</p>`;

export const punctualityTable = ({ punctuality }: Report) =>
  table({
    caption: 'Arrival at the end of the run, against the timetable',
    head: ['Class', 'Trips', 'Finished', 'Within 2 min', 'Within 6 min', 'Average lateness', 'Latest'],
    rows: punctuality.map(({ latest, averageLateSeconds, ...row }) => [
      capital(row.class),
      row.trips,
      row.completed,
      ...[row.within2Minutes, row.within6Minutes].map((count) => `${count} (${sayShare(count, row.trips)})`),
      averageLateSeconds === undefined ? NOTHING : sayLength(averageLateSeconds),
      latest?.lateSeconds
        ? `${sayLength(latest.lateSeconds)}: ${latest.train}, ${sayDate(latest.date)}`
        : NOTHING,
    ]),
    numeric: (column) => column > 0 && column < 6,
  });

export const causeTable = ({ delayCauses }: Report) =>
  delayCauses.length > 0 &&
  table({
    caption: 'Time lost standing, by cause',
    head: ['Cause', 'Class', 'Delays', 'Total', 'Average'],
    rows: delayCauses.map(({ cause, count, seconds, ...row }) => [
      ...[CAUSE_NAMES[cause], capital(row.class), count],
      ...[seconds, seconds / count].map(sayLength),
    ]),
    numeric: (column) => column > 1,
  });

type Say = (seconds: number) => string;

/** One table for each class and direction. */
function trainTables(
  trains: TrainTimes[],
  head: string[],
  cells: (train: TrainTimes, say: Say) => Content[],
) {
  const tables = groupsOf(trains, (train) => `${train.class} ${train.heading}`).map((group) => {
    const { unit, say } = stopwatchFor(
      Math.max(
        ...group.map(({ times, plannedSeconds }) => Math.max(plannedSeconds, times?.slowestSeconds ?? 0)),
      ),
    );
    return table({
      caption: `${capital(group[0].heading)}ward ${group[0].class} trains (${unit})`,
      head: ['Train', 'Planned', ...head],
      rows: group.map((train) => [train.train, say(train.plannedSeconds), ...cells(train, say)]),
      numeric: afterFirst,
    });
  });
  return html`<div class="abreast">${tables}</div>`;
}

export const overallTimeTables = ({ tripTimes }: Report) =>
  trainTables(
    tripTimes,
    ['Trips', 'Fastest', 'Average', 'Slowest', 'Sidings a trip'],
    ({ times, trips }, say) => [
      trips.length,
      ...[times?.fastestSeconds, times?.averageSeconds, times?.slowestSeconds].map((seconds) =>
        seconds === undefined ? NOTHING : say(seconds),
      ),
      (trips.reduce((total, trip) => total + trip.sidingsEntered, 0) / trips.length).toFixed(1),
    ],
  );

export function dailyTimeTables({ tripTimes }: Report, dates: string[]): Content {
  const time = ({ seconds, sidingsEntered }: TripTime, say: Say) => {
    const sidings = html`<sup>${sidingsEntered > 0 && `(${sidingsEntered})`}</sup>`;
    return seconds === undefined
      ? html`<div class="bad">unfinished</div>`
      : html`<div>${say(seconds)}${sidings}</div>`;
  };
  const running = tripTimes.filter(({ trips }) => trips.some(({ date }) => dates.includes(date)));
  return trainTables(
    running,
    dates.map((date) => sayDate(date)),
    ({ trips }, say) =>
      dates.map((date) => {
        const ofDay = trips.filter((trip) => trip.date === date);
        return ofDay.length > 0 ? ofDay.map((trip) => time(trip, say)) : NOTHING;
      }),
  );
}

export const overallSidingTable = ({ sidingUse }: Report) =>
  sidingUse.length > 0 &&
  table({
    caption: 'Trains entering each siding',
    head: ['Siding', 'In all', 'Average a day', 'Most in a day'],
    rows: sidingUse.map(({ name, trains, averagePerDay }) => [
      name,
      trains.flat().length,
      averagePerDay.toFixed(2),
      Math.max(...trains.map(({ length }) => length)),
    ]),
    numeric: afterFirst,
  });

export function dailySidingTable(report: Report, dates: string[]): Content {
  if (report.sidingUse.length === 0) return note('The territory has no sidings.');
  const cell = (trains: string[] = []) =>
    trains.length > 0
      ? html`<b>${trains.length}</b> <span class="note">${trains.join(', ')}</span>`
      : NOTHING;
  return table({
    caption: 'Trains using sidings, by place and day',
    head: ['Siding', ...dates.map((date) => sayDate(date))],
    rows: report.sidingUse.map(({ name, trains }) => [
      name,
      ...dates.map((date) => cell(trains[report.dates.indexOf(date)])),
    ]),
  });
}

export function delayTable(report: Report, dates: string[], clock: Clock): Content {
  const all = report.delays.filter(({ date }) => dates.includes(date));
  if (all.length === 0) return note('No train was held.');
  const longest = new Set(all.toSorted((one, other) => other.seconds - one.seconds).slice(0, MOST_DELAYS));
  const rows = all
    .filter((delay) => longest.has(delay))
    .map((delay) => [
      ...[
        delay.train,
        capital(delay.class),
        clock.moment(delay.fromS),
        clock.time(delay.fromS + delay.seconds),
      ],
      ...[sayLength(delay.seconds), `${delay.place}, MP ${delay.milepost.toFixed(1)}`],
      sayCause(delay.cause, delay.waitedFor),
    ]);
  return [
    rows.length < all.length &&
      note(`The ${rows.length} longest of ${all.length} delays. The JSON lists them all.`),
    table({
      caption: 'Delays and their reasons',
      head: ['Train', 'Class', 'From', 'To', 'Held', 'Where', 'Reason'],
      rows,
      numeric: (column) => column === 4,
    }),
  ];
}

export const modeTable = (modes: Report['modes'], clock: Clock) =>
  table({
    caption: 'Changes of mode, against the schedule',
    head: ['Due', 'Zone', 'To mode', 'In force', 'Late by', 'Held back because'],
    rows: modes.map(({ zone, mode, name, dueS, atS, lateSeconds, heldBecause }) => [
      ...[clock.moment(dueS), zone, `${mode} ${name}`],
      atS === undefined ? 'never' : clock.time(atS),
      lateSeconds === undefined ? NOTHING : sayLength(lateSeconds),
      heldBecause ?? NOTHING,
    ]),
    numeric: (column) => column === 4,
  });
