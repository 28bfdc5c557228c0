// Where speed is limited, worked out from the territory and the directives alone, and never from a code or a unit.
import type { Heading, Restriction } from '@highball/contracts';
import { byClass, get, type ByClass, type Territory } from '@highball/territory';

export interface Limit {
  kind: 'permanent' | 'turnout' | 'temporary';
  name: string;
  /** It binds a train whose head is on one of these segments, and between these mileposts. */
  segments: readonly number[];
  low: number;
  high: number;
  heading?: Heading;
  mph: ByClass;
  /** When it came into force. */
  sinceMs: number;
}

/** Nine-aspect codes know nothing of civil speeds, and leave them to ACSES. */
const enforcesCivilSpeed = ({ cabSignals, acses }: Territory): boolean =>
  cabSignals?.system === 'e-atc' || acses !== undefined;

export function standingLimits(territory: Territory): Limit[] {
  const { speeds, tracks, segments, places, devices } = territory;
  const permanent = (enforcesCivilSpeed(territory) ? speeds : []).map(
    ({ name = 'the limit', track, fromMilepost: low, toMilepost: high, heading, mph }): Limit => {
      const own = get(tracks, track).segments;
      return { kind: 'permanent', name, segments: own, low, high, heading, mph, sinceMs: -Infinity };
    },
  );
  const turnouts = segments.flatMap(({ from, to }, index) =>
    [from, to].flatMap(({ place, leg }): Limit[] => {
      const { device = '', milepost } = get(places, place);
      const mph = leg === 'reverse' ? devices[device]?.divergingMph : undefined;
      const at = { segments: [index], low: milepost, high: milepost, sinceMs: -Infinity };
      return mph === undefined ? [] : [{ kind: 'turnout', name: device, mph: byClass(() => mph), ...at }];
    }),
  );
  return [...permanent, ...turnouts];
}

export function temporaryLimits(territory: Territory, restriction: Restriction, sinceMs: number): Limit[] {
  const { number, target, fromMilepost, toMilepost, mph } = restriction;
  if (!enforcesCivilSpeed(territory)) return [];
  return [
    {
      kind: 'temporary',
      name: `restriction ${number}`,
      segments: get(territory.tracks, target).segments,
      low: Math.min(fromMilepost, toMilepost),
      high: Math.max(fromMilepost, toMilepost),
      mph: byClass(() => mph),
      sinceMs,
    },
  ];
}
