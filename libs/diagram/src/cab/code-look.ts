// A block carries a cab code on both headings. Only the one that a train is reading, or will read, is drawn.
import type { Heading, TrackStatus } from '@highball/contracts';
import type { CabSignals, Territory } from '@highball/territory';
import { CHARACTER_PX, type Side } from '../layout/figures';
import { isStale } from '../looks/statuses';

const POINT_PX = 6;

export interface CodeLook {
  text: string;
  /** `stop`: a passenger train must be ready to stop in this block. */
  tone: 'speed' | 'stop' | 'unknown';
  name: string;
  width: number;
  outline: string;
  textX: number;
}

export function codeChip(text: string, tone: CodeLook['tone'], side: Side, name = text): CodeLook {
  const width = text.length * CHARACTER_PX + 8 + POINT_PX;
  const [left, right] = side === 1 ? [0, width - POINT_PX] : [POINT_PX, width];
  const outline = `M0 0L${left} -8H${right}L${width} 0L${right} 8H${left}Z`;
  return { text, tone, name, width, outline, textX: (left + right) / 2 + side };
}

function rowFor({ chart }: CabSignals, code: string) {
  const read = (wanted: string) => chart.find((row) => row.code === wanted && row.mode === 'normal');
  return read(code) ?? read('invalid');
}

/** "Clear 125" is 125, and "Approach Medium" its initials and its speed. An E-ATC aspect is short already. */
function shorten({ system }: CabSignals, aspect: string, limit: number | string): string {
  if (system === 'e-atc' || limit === 0) return aspect.toUpperCase();
  return /\d+$/.exec(aspect)?.[0] ?? `${aspect.replace(/(\w)\w* ?/g, '$1')} ${limit}`;
}

export function codeLook(
  { cabSignals, headings }: Pick<Territory, 'cabSignals' | 'headings'>,
  status: TrackStatus,
  trainHeading: Heading | undefined,
): CodeLook | undefined {
  const heading = (status.state === 'occupied' ? trainHeading : undefined) ?? status.lined;
  if (!cabSignals || !heading) return undefined;
  const side = heading === headings.increasing ? 1 : -1;
  if (isStale(status)) return codeChip('?', 'unknown', side, 'cab code not known');
  // Not every code line carries codes, so that silence is not taken for dead rails.
  if (!status.codes) return codeChip('--', 'unknown', side, 'no cab code indicated');
  const code = status.codes[heading] ?? 'none';
  const row = rowFor(cabSignals, code);
  if (!row) return codeChip(code, 'stop', side, `cab code ${code}`);
  const { limitMph, targetMph } = row.passenger;
  const tone = targetMph === 0 || limitMph === 0 || limitMph === 'end-of-block' ? 'stop' : 'speed';
  const name = `cab code ${row.aspect} ${heading}ward${code === 'none' ? '' : ` (${code})`}`;
  return codeChip(shorten(cabSignals, row.aspect, limitMph), tone, side, name);
}
