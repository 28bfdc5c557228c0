// Reads permanent limits, curves, grades and where ACSES is.
import { TrainClass, type Heading } from '@highball/contracts';
import type { Path } from '@highball/documents';
import type { ByClass, SpeedLimit } from './cab-model';
import type { SpeedEntry } from './cab-schema';
import type { Draft } from './draft';
import type { Territory } from './model';
import { brakeOnGrade, byClass, curveMph, spanOf, STANDARD_CANT_DEFICIENCY_IN } from './speeds';

const figureFor = (figure: number | Partial<ByClass> | undefined, trainClass: TrainClass) =>
  typeof figure === 'number' ? figure : figure?.[trainClass];

export function readSpeeds(draft: Draft, territory: Territory): void {
  const { speeds, acses } = draft.value;
  territory.speeds = speeds.flatMap((entry, index) => readLimit(draft, territory, ['speeds', index], entry));
  readGrades(draft, territory);
  territory.acses = acses && { ...acses, tracks: tracksNamed(draft, territory, ['acses'], acses.tracks) };
}

export function isRunOn(draft: Draft, { headings }: Territory, path: Path, heading: Heading): boolean {
  const run = Object.values(headings);
  if (!run.includes(heading))
    draft.report([...path, 'heading'], `No train runs ${heading} here.`, `Use ${run.join(' or ')}.`);
  return run.includes(heading);
}

export function tracksNamed(draft: Draft, { tracks }: Territory, path: Path, typed: string[]): string[] {
  return typed.flatMap((id, index) => draft.resolve([...path, 'tracks', index], id, tracks, 'track') ?? []);
}

export function rises(draft: Draft, path: Path, { from, to }: { from: number; to: number }): boolean {
  if (from >= to)
    draft.report(path, `MP ${to} does not lie beyond MP ${from}.`, 'Give the lower milepost as "from".');
  return from < to;
}

function readLimit(draft: Draft, territory: Territory, path: Path, entry: SpeedEntry): SpeedLimit[] {
  const { name, from, to, heading } = entry;
  if (!rises(draft, path, entry) || (heading && !isRunOn(draft, territory, path, heading))) return [];
  const given = entry.curve ?? TrainClass.options.find((each) => figureFor(entry.mph, each) !== undefined);
  if (given === undefined && !draft.hasFlaw(path))
    draft.report(path, `The limit from MP ${from} to ${to} has no speed.`, 'Give it "mph" or "curve".');
  const mph = byClass((trainClass) =>
    Math.min(
      territory.trains[trainClass].maxMph,
      figureFor(entry.mph, trainClass) ?? Infinity,
      curveLimit(draft, path, entry, trainClass),
    ),
  );

  const named = entry.tracks && tracksNamed(draft, territory, path, entry.tracks);
  const limits = (named ?? Object.keys(territory.tracks)).flatMap((track) => {
    const [low, high] = spanOf(territory, track);
    const [fromMilepost, toMilepost] = [Math.max(low, from), Math.min(high, to)];
    if (fromMilepost < toMilepost)
      return [{ name, track, fromMilepost, toMilepost, heading, mph, ...(entry.curve && { curve: true }) }];
    if (named && !draft.torn.has(track))
      draft.report(
        [...path, 'tracks'],
        `${track} runs from MP ${low} to ${high}, outside the limit from MP ${from} to ${to}.`,
        'Remove it from "tracks", or mend the mileposts.',
      );
    return [];
  });
  if (!named && limits.length === 0 && draft.torn.size === 0)
    draft.report(path, `No track lies between MP ${from} and ${to}.`, 'Mend the mileposts.');
  return limits;
}

function curveLimit(draft: Draft, path: Path, { curve, name }: SpeedEntry, trainClass: TrainClass): number {
  if (!curve) return Infinity;
  const inches = figureFor(curve.cantDeficiencyIn, trainClass) ?? STANDARD_CANT_DEFICIENCY_IN;
  const approved = draft.value.approvedCantDeficiencyIn[trainClass] ?? STANDARD_CANT_DEFICIENCY_IN;
  if (
    inches > Math.max(approved, STANDARD_CANT_DEFICIENCY_IN) &&
    !draft.hasFlaw(['approvedCantDeficiencyIn'])
  )
    draft.report(
      [...path, 'curve', 'cantDeficiencyIn'],
      `${name ?? 'The curve'} takes ${trainClass} trains to ${inches} in of cant deficiency, and ${approved} in is approved.`,
      `Lower it, or record the approval as "approvedCantDeficiencyIn.${trainClass}".`,
    );
  return curveMph(curve.degrees, curve.superelevationIn, inches);
}

function readGrades(draft: Draft, { grades, trains }: Territory): void {
  draft.value.grades.forEach((entry, index) => {
    const path = ['grades', index];
    const { from, to, percent } = entry;
    if (!rises(draft, path, entry)) return;
    const other = grades.find(({ fromMilepost, toMilepost }) => fromMilepost < to && from < toMilepost);
    const runaway = TrainClass.options.find(
      (each) => brakeOnGrade(trains[each].brakeMphPerS, -Math.abs(percent)) <= 0,
    );
    if (other)
      draft.report(
        path,
        `The grade from MP ${from} overlaps the one from MP ${other.fromMilepost}.`,
        'End one where the other starts.',
      );
    else if (runaway)
      draft.report(
        path,
        `A ${runaway} train cannot stop on a grade of ${Math.abs(percent)}%.`,
        `Mend "percent", or "trains.${runaway}.brakeMphPerS".`,
      );
    else grades.push({ fromMilepost: from, toMilepost: to, percent });
  });
}
