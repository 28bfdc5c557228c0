// Writes a layout as SVG.
import { html as svg, type Markup } from '@highball/markup';
import type { Rectangle, StringlineLayout } from './layout';
import { CHARACTER_PX } from './lines';
import { STRINGLINE_STYLE } from './style';

const px = (value: number) => Math.round(value * 10) / 10;
const tip = (title?: string) => title !== undefined && svg`<title>${title}</title>`;

const rect = (classes: string, { x, y, width, height }: Rectangle, title?: string) =>
  svg`<rect class="${classes}" x="${px(x)}" y="${px(y)}" width="${px(width)}" height="${px(height)}">${tip(title)}</rect>`;

const text = (classes: string, x: number, y: number, words?: string) =>
  Boolean(words) && svg`<text class="${classes}" x="${px(x)}" y="${px(y)}">${words}</text>`;

function backdrop({ plot, ticks, places, sidings, bands }: StringlineLayout): Markup {
  const topRibbon = bands[0]?.ribbon;
  return svg`${[
    topRibbon && text('end soft', -8, topRibbon.y + topRibbon.height / 2, 'Mode'),
    text('end soft', -46, plot.height + 14, 'Place, milepost'),
    bands.map(({ band, area, ribbon, label }) => [
      rect(`wash mode-${band.traffic}`, area),
      rect(`ribbon mode-${band.traffic}${band.scheduled ? ' scheduled' : ''}`, ribbon, band.title),
      text('middle', ribbon.x + ribbon.width / 2, ribbon.y + ribbon.height / 2, label),
    ]),
    sidings.map(({ name, area, label }) => [
      rect('siding', area),
      rect('bracket', { ...area, x: plot.width + 2, width: 3 }, name),
      text('soft', plot.width + 10, area.y + area.height / 2, label),
    ]),
    ticks.map(({ x, label }) => [
      svg`<path class="grid" d="M${px(x)} 0v${plot.height + 4}"/>`,
      text('middle', x, plot.height + 14, label),
    ]),
    places.map(({ place: { name, kind, milepost }, y, label }) => [
      svg`<path class="${kind === 'station' ? 'station' : 'grid'}" d="M0 ${px(y)}h${plot.width}">${tip(name)}</path>`,
      text(kind === 'station' ? 'end strong' : 'end soft', -46, y, label),
      label !== undefined && text('end soft', -8, y, milepost.toFixed(1)),
    ]),
  ]}`;
}

const diamond = (x: number, y: number, title?: string) =>
  svg`<path class="conflict" d="M${px(x)} ${px(y - 7)}l7 7-7 7-7-7zm0 3.5v4m0 1.5v1.5">${tip(title)}</path>`;

function traffic({ boxes, lines, conflicts }: StringlineLayout): Markup {
  return svg`${[
    boxes.map(({ box, area }) => rect(box.kind, area, box.title)),
    lines.map(({ run, points }) => {
      const path = points.map(({ x, y }) => `${px(x)} ${px(y)}`).join(' ');
      return svg`<path class="run ${run.class} ${run.kind}" d="M${path}">${tip(run.title)}</path>`;
    }),
    lines.map(
      ({ label }) =>
        label &&
        svg`<text class="name" transform="translate(${px(label.x)} ${px(label.y)})rotate(${Math.round(label.degrees)})">${label.text}</text>`,
    ),
    boxes.map(({ area, label }) => text('strong halo', area.x + 4, area.y + 9, label)),
    conflicts.map(({ x, y, title }) => diamond(x, y, title)),
  ]}`;
}

/** For a page that carries `STRINGLINE_STYLE`. */
export function stringlineSvg(layout: StringlineLayout, description: string): Markup {
  const { width, height, plot, now } = layout;
  const present = now && [
    svg`<path class="now" d="M${px(now.x)} 0v${plot.height + 4}"/>`,
    text('now middle strong', now.x, plot.height + 14, now.label),
  ];
  // The inner svg clips the lines, and needs no id that could clash with another chart's.
  return svg`<svg class="stringline" role="img" aria-label="${description}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
    <g transform="translate(${plot.x} ${plot.y})">${backdrop(layout)}
    <svg width="${plot.width}" height="${plot.height}">${traffic(layout)}</svg>
    ${rect('frame', { ...plot, x: 0, y: 0 })}${present}</g></svg>`;
}

const LEGEND_PX = 24;

/** Explains only the marks that these layouts use. */
export function stringlineLegend(layouts: StringlineLayout[], width: number): Markup {
  const line = (classes: string) => (x: number) => svg`<path class="run ${classes}" d="M${x} 12h26"/>`;
  const swatch = (classes: string) => (x: number) => rect(classes, { x, y: 6, width: 26, height: 12 });
  const runs = layouts.flatMap(({ lines }) => lines.map(({ run }) => run));
  const boxes = layouts.flatMap((layout) => layout.boxes.map(({ box }) => box.kind));
  const hasRun = (word: string) => runs.some((run) => run.kind === word || run.class === word);
  const marks: [used: boolean, words: string, mark: (x: number) => Markup][] = [
    [hasRun('actual'), 'actual', line('passenger actual')],
    [hasRun('planned'), 'planned', line('passenger planned')],
    [hasRun('predicted'), 'predicted', line('passenger predicted')],
    [hasRun('passenger'), 'passenger', line('passenger actual')],
    [hasRun('freight'), 'freight', line('freight actual')],
    [hasRun('unknown'), 'class not known', line('unknown actual')],
    [layouts.some(({ conflicts }) => conflicts.length > 0), 'conflict', (x) => diamond(x + 18, 12)],
    [boxes.includes('block'), 'block', swatch('block')],
    [boxes.includes('directive'), 'directive', swatch('directive')],
    [boxes.includes('gap'), 'not recorded', swatch('gap')],
    [layouts.some(({ sidings }) => sidings.length > 0), 'siding', swatch('siding')],
  ];
  let nextX = 10;
  const entries = marks
    .filter(([used]) => used)
    .map(([, words, mark]) => {
      const x = nextX;
      nextX += 36 + Math.round(words.length * CHARACTER_PX);
      return [mark(x), text('soft', x + 30, 12, words)];
    });
  return svg`<svg class="stringline" role="img" aria-label="Legend" width="${width}" height="${LEGEND_PX}" viewBox="0 0 ${Math.max(width, nextX)} ${LEGEND_PX}">${entries}</svg>`;
}

/** A file that stands alone, with its style and legend. */
export function stringlineFile(layout: StringlineLayout, description: string): string {
  const { width, height } = layout;
  return String(svg`<svg xmlns="http://www.w3.org/2000/svg" class="stringline" width="${width}" height="${height + LEGEND_PX}">
    ${tip(description)}<style>${STRINGLINE_STYLE}</style>${stringlineSvg(layout, description)}
    <g transform="translate(0 ${height})">${stringlineLegend([layout], width)}</g></svg>`);
}
