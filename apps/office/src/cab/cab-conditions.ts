import { Equipment, type AlarmKind, type DescribedTrain } from '@highball/contracts';
import { condition, EQUIPMENT_NAMES, type Condition } from '@highball/dispatch';
import type { Heard } from './airwaves';

/** Longer than it takes to tell a train. */
const UNTOLD_MS = 10_000;

/** What is wrong on board one train. `train` is absent where the describer has no match for it. */
export function cabConditions(
  { report, controlPoint, incidents }: Heard,
  train?: DescribedTrain,
): Condition[] {
  const name = train?.name ?? report.train;
  const found: Condition[] = [];
  const add = (kind: AlarmKind, subject: string, text: string, realMs = 0) =>
    found.push(
      condition(kind, `${report.train}${subject}`, {
        objects: [report.track],
        controlPoints: [controlPoint],
        text: `${name} on ${report.track}: ${text}`,
        realMs,
      }),
    );
  const lately = (kind: string) => incidents.findLast(({ record }) => record.kind === kind)?.record;

  const penalty =
    lately('penalty') ??
    (report.state === 'penalty' ? report.records.findLast(({ kind }) => kind === 'penalty') : undefined);
  if (penalty ?? report.state === 'penalty')
    add('penalty-brake', '', `penalty brake applied${detail(penalty)}`);
  const override = lately('override');
  if (override) add('stop-override', '', `positive stop overridden${detail(override)}`);
  for (const equipment of Equipment.options) {
    const [state, what] = [report.equipment[equipment], EQUIPMENT_NAMES[equipment]];
    if (state === 'failed') add('cab-failed', `:${equipment}`, `${what} failed`);
    if (state && state !== 'cut-out' && train?.cutOut?.includes(equipment))
      add(
        'cut-out-untold',
        `:${equipment}`,
        `${what} recorded as cut out, and the train has not confirmed it`,
        UNTOLD_MS,
      );
  }
  return found;
}

const detail = (record?: { milepost: number; speedMph: number }) =>
  record ? ` at MP ${record.milepost.toFixed(1)}, at ${Math.round(record.speedMph)} mph` : '';
