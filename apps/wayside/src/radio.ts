// The train radio of a simulated railroad. Each control point hears the trains on its own tracks.
import type { Radio } from '@highball/codeline';
import type { CabReport, CutOut } from '@highball/contracts';
import { ownerOf, type Territory } from '@highball/territory';

export const heardAt = (territory: Territory, controlPoint: string, reports: readonly CabReport[]) =>
  reports.filter(({ track }) => ownerOf(territory, track) === controlPoint);

/** A cut-out names a track, so it is passed on only while exactly one train could take it for its own. */
export const radioOf = (reports: Radio['reports'], tell: (cutOut: CutOut) => void): Radio => ({
  reports,
  cutOut: (cutOut) => {
    if (reports().filter(({ track }) => track === cutOut.track).length !== 1)
      return { outcome: 'refused', refusal: { name: 'no-train-there', object: cutOut.track } };
    tell(cutOut);
    return { outcome: 'accepted' };
  },
});
