// A simulation as one HTML file.
import { html, page, type Content } from '@highball/markup';
import type { Territory } from '@highball/territory';
import type { SimulationResult } from '../simulate/result';
import { STRINGLINE_STYLE } from '../stringline';
import { reportOf } from './report';
import { stringlines } from './stringlines';
import { summary } from './summary';
import {
  causeTable,
  dailySidingTable,
  dailyTimeTables,
  delayTable,
  modeTable,
  note,
  overallSidingTable,
  overallTimeTables,
  punctualityTable,
} from './tables';
import { clockOf, counted, sayDate } from './words';

const STYLE = `
nav{display:flex;flex-wrap:wrap;gap:4px 20px;margin-top:16px}
.abreast{display:flex;flex-wrap:wrap;align-items:flex-start;column-gap:32px}
.abreast :is(th,td){padding-inline:9px}
sup{display:inline-block;width:1.6em;margin-right:-.8em;line-height:0;text-align:left}
details{border-bottom:1px solid var(--rule)}
.legend{break-after:avoid}
@media print{nav{display:none}h1{font-size:22px}h2+.note{break-after:avoid}details::details-content{content-visibility:visible}.abreast{display:block}}
`;

/** A run of several weeks is folded by the week, so the browser lays out only what is opened. */
function byWeek(dates: string[], write: (week: string[]) => Content, opensFirst = false): Content {
  if (dates.length <= 7) return write(dates);
  return Array.from({ length: Math.ceil(dates.length / 7) }, (_, index) => {
    const week = dates.slice(index * 7, index * 7 + 7);
    return html`<details ${opensFirst && index === 0 && 'open'}>
      <summary>Week ${index + 1}: ${sayDates(week)}</summary>
      ${write(week)}
    </details>`;
  });
}

const sayDates = (dates: string[]) =>
  dates
    .filter((_, index) => index === 0 || index === dates.length - 1)
    .map((date) => sayDate(date, 'ccc d LLL yyyy'))
    .join(' to ');

export function reportPage(territory: Territory, result: SimulationResult): string {
  const report = reportOf(territory, result);
  const { dates } = report;
  const clock = clockOf(result);
  const drawDay = stringlines(territory, result, report);
  // A change that falls due outside the run's dates is listed with the nearest of them.
  const modesIn = (week: string[]) =>
    report.modes.filter(({ dueS }) => {
      const due = clock.date(dueS);
      return week.includes(dates.findLast((date) => date <= due) ?? result.date);
    });
  const hasFreight = result.trips.some((trip) => trip.class === 'freight');
  const sections: Record<string, Content> = {
    Punctuality: [
      punctualityTable(report),
      hasFreight && note('The lateness of a freight includes any with which it reached the territory.'),
      causeTable(report),
    ],
    Stringlines: [
      note(
        'Time runs across and the line runs down. The steeper a train’s line, the faster it runs; where it is ' +
          'level, the train stands. Lines cross where trains meet or pass. Point at a line for its times.',
      ),
      byWeek(dates, (week) => week.map(drawDay), true),
    ],
    'Trip times': [
      note(
        'From leaving to arriving, within the territory. A figure in brackets is the number of sidings entered.',
      ),
      dates.length > 1 &&
        html`<h3>Over all ${dates.length} days</h3>
          ${overallTimeTables(report)}
          <h3>By day</h3>`,
      byWeek(dates, (week) => dailyTimeTables(report, week)),
    ],
    'Siding use': [
      dates.length > 1 && overallSidingTable(report),
      byWeek(dates, (week) => dailySidingTable(report, week)),
    ],
    Delays: [
      note('Each time that a train stood at a signal, or waited to enter, when it could have run.'),
      byWeek(dates, (week) => delayTable(report, week, clock)),
    ],
    ...(report.modes.length > 0 && { Modes: byWeek(dates, (week) => modeTable(modesIn(week), clock)) }),
  };
  const idOf = (title: string) => title.toLowerCase().replace(' ', '-');
  return page({
    title: `${territory.name}: simulated operation`,
    lead: `${sayDates(dates)} · ${counted(dates.length, 'day')} · seed ${result.seed} · times in ${result.timeZone}`,
    style: STYLE + STRINGLINE_STYLE,
    body: [
      summary(result, report, clock),
      html`<nav>${Object.keys(sections).map((title) => html`<a href="#${idOf(title)}">${title}</a>`)}</nav>`,
      Object.entries(sections).map(([title, content]) => [
        html`<h2 id="${idOf(title)}">${title}</h2>`,
        content,
      ]),
    ],
  });
}
