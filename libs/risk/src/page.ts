import { figures, html, page, table } from '@highball/markup';
import type { Assessment, SegmentRisk } from './assess';
import { plot, PLOT_STYLE } from './plot';
import { CLOSE_WARNING, describeFactors, RANKING, scientific } from './ranking';

const COLUMNS = RANKING.filter(([heading]) => heading !== 'Flag');

const rowOf = (risk: SegmentRisk) => [
  ...COLUMNS.map(([, cell]) => cell(risk)),
  html`${risk.closeWithoutDetection && html`<div class="bad">▲ ${CLOSE_WARNING}</div>`}${describeFactors(risk)}`,
];

export function riskPage({ name, segments, accidentsPerYear, notes }: Assessment): string {
  const flagged = segments.filter((risk) => risk.closeWithoutDetection).length;
  const summary = figures([
    { value: segments.length, label: 'segments' },
    {
      value: scientific(segments[0]?.accidentPerTrainMile ?? 0),
      label: 'accidents per train-mile, at the worst',
    },
    { value: scientific(accidentsPerYear), label: 'accidents per year, in all' },
    { value: flagged, label: `with centers ${CLOSE_WARNING}`, bad: flagged > 0 },
  ]);
  const ranking = table({
    caption: 'Segments, the highest probability first',
    head: [...COLUMNS.map(([heading]) => heading), 'Flag and factors'],
    rows: segments.map(rowOf),
    numeric: (column) => column !== 1 && column < COLUMNS.length,
  });
  return page({
    title: `Adjacent-track risk: ${name}`,
    lead: notes.join(' '),
    style: PLOT_STYLE,
    body: html`${summary}
      <h2>By milepost</h2>
      ${segments.length > 0 && plot(segments)}
      <p class="note">
        Where segments share mileposts, the lower bar stands in front. Each starts from zero.
      </p>
      <h2>Ranking</h2>
      ${ranking}
      <p class="note">
        Meets and passes are per train. Accidents per train-mile are the product of derailments per
        train-mile, the probability that a derailed car intrudes, and the probability that another train is
        then too near to stop. The indicator counts factors that the model does not quantify. The model is
        that of Lin and Barkan (NURail, 2020); the derailment and failure rates are the user's own.
      </p>`,
  });
}
