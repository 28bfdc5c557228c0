// The probability of an accident by milepost: a bar for each segment.
import { html, type Markup } from '@highball/markup';
import { scaleLinear } from 'd3-scale';
import type { SegmentRisk } from './assess';
import { CLOSE_WARNING, scientific } from './ranking';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [1216, 380, 84, 1196, 48, 330];
const LABELLED = 12;

export const PLOT_STYLE = `
.plot text{fill:var(--soft);font-size:13px}
.plot line{stroke:var(--rule)}
.plot .axis{stroke:var(--ink)}
.plot .bar{fill:#c9dbf0;stroke:var(--accent)}
.plot .close{fill:url(#hatch);stroke:var(--bad)}
.plot .rank{fill:var(--ink);font-weight:650;paint-order:stroke;stroke:#fff;stroke-width:4px}
td,th{padding-inline:8px}
`;

/** `ranked` has the highest first, so that a lower bar on the same mileposts is drawn in front. */
export function plot(ranked: SegmentRisk[]): Markup {
  const x = scaleLinear()
    .domain([
      Math.min(...ranked.map((each) => each.fromMilepost)),
      Math.max(...ranked.map((each) => each.toMilepost)),
    ])
    .range([LEFT, RIGHT])
    .nice(20);
  const highest = ranked[0]?.accidentPerTrainMile ?? 0;
  const y = scaleLinear()
    .domain([0, highest * 1.08 || 1])
    .range([BOTTOM, TOP])
    .nice(5);
  const px = (value: number) => value.toFixed(1);
  const middle = (risk: SegmentRisk) => x((risk.fromMilepost + risk.toMilepost) / 2);
  // Even a segment of no risk shows, since it may be flagged.
  const top = (risk: SegmentRisk) => Math.min(BOTTOM - 2, y(risk.accidentPerTrainMile));
  const labelled: SegmentRisk[] = [];
  for (const risk of ranked.slice(0, LABELLED)) {
    const crowds = (other: SegmentRisk) =>
      Math.abs(middle(other) - middle(risk)) < 26 && Math.abs(top(other) - top(risk)) < 16;
    if (!labelled.some(crowds)) labelled.push(risk);
  }

  // prettier-ignore
  return html`<svg class="plot" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Accidents per train-mile by milepost. The table below has the same figures.">
    <pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
      <rect width="7" height="7" fill="#fbe4df"/><rect width="1.5" height="7" fill="#cf6a5a"/></pattern>
    <text x="0" y="18">Accidents per train-mile</text>
    <rect class="bar" x="730" y="6" width="24" height="14"/><text x="762" y="18">Segment, with its rank</text>
    <rect class="close" x="936" y="6" width="24" height="14"/><text x="968" y="18">Centers ${CLOSE_WARNING}</text>
    ${(highest > 0 ? y.ticks(5) : [0]).map((tick) => html`<line x1="${LEFT}" x2="${RIGHT}" y1="${px(y(tick))}" y2="${px(y(tick))}"/>
      <text x="${LEFT - 8}" y="${px(y(tick) + 4)}" text-anchor="end">${scientific(tick)}</text>`)}
    ${ranked.map((risk) => html`<rect class="${risk.closeWithoutDetection ? 'close' : 'bar'}" x="${px(x(risk.fromMilepost))}" y="${px(top(risk))}"
      width="${px(Math.max(2, x(risk.toMilepost) - x(risk.fromMilepost)))}" height="${px(BOTTOM - top(risk))}">
      <title>${risk.rank}. ${risk.segment}: ${scientific(risk.accidentPerTrainMile)}</title></rect>`)}
    ${labelled.map((risk) => html`<text class="rank" x="${px(middle(risk))}" y="${px(top(risk) - 6)}" text-anchor="middle">${risk.rank}</text>`)}
    <line class="axis" x1="${LEFT}" x2="${RIGHT}" y1="${BOTTOM}" y2="${BOTTOM}"/>
    ${x.ticks(14).map((tick) => html`<line class="axis" x1="${px(x(tick))}" x2="${px(x(tick))}" y1="${BOTTOM}" y2="${BOTTOM + 5}"/>
      <text x="${px(x(tick))}" y="${BOTTOM + 21}" text-anchor="middle">${tick}</text>`)}
    <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 6}" text-anchor="middle">Milepost</text>
  </svg>`;
}
