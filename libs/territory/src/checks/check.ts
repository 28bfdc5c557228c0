import type { Path } from '@highball/documents';
import type { Draft } from '../draft';
import type { Mode, Territory, Zone } from '../model';

/** It may be given a territory with parts set aside: every id in it is known, but rails and routes may be missing. */
export type Check = (territory: Territory, draft: Draft) => void;

export function eachMode(territory: Territory): { zone: Zone; mode: Mode; path: Path }[] {
  return Object.values(territory.zones).flatMap((zone) =>
    zone.modes.map((mode, index) => ({ zone, mode, path: ['zones', zone.id, 'modes', index] })),
  );
}
