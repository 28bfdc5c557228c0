// A control point's code chart: its points in the order of their addresses.
import { exitsOf, get, singleLegExits, type ControlPoint, type Territory } from '@highball/territory';
import { coilsOf, type Coil } from './controls';
import { bitsOf, countdownsOf, type Bit, type Countdown } from './indications';
import type { Plant } from './plant';

export interface Chart {
  controlPoint: ControlPoint;
  /** Its place in the territory, from 1. Tells a client that it has reached the one it meant to. */
  number: number;
  plant: Plant;
  bits: Bit[];
  countdowns: Countdown[];
  readonly coils: Coil[];
}

export function chartsOf(territory: Territory): Chart[] {
  const tracks = byOwner(territory.tracks);
  const devices = byOwner(territory.devices);
  const signals = byOwner(territory.signals);
  const charted = new Set(territory.cabSignals?.chart.map(({ code }) => code));
  const codes = [...charted].filter((code) => code !== 'none' && code !== 'invalid');
  return Object.values(territory.controlPoints).map((controlPoint, index) => {
    const { id, zone, peers } = controlPoint;
    const plant: Plant = {
      id,
      peers,
      headings: [territory.headings.increasing, territory.headings.decreasing],
      tracks: tracks.get(id) ?? [],
      guarded: (tracks.get(id) ?? []).filter((track) =>
        [track, ...get(territory.tracks, track).alongside].some(
          (near) => get(territory.tracks, near).intrusionDetection,
        ),
      ),
      devices: devices.get(id) ?? [],
      signals: (signals.get(id) ?? []).map((signal) => ({
        id: signal,
        exits: exitsOf(territory, signal),
        callOns: singleLegExits(territory, signal),
      })),
      zone: zone === undefined ? undefined : get(territory.zones, zone),
      codes,
    };
    let coils: Coil[] | undefined;
    return {
      controlPoint,
      number: index + 1,
      plant,
      bits: bitsOf(plant),
      countdowns: countdownsOf(plant),
      // Most of a large territory is sent no control in a whole shift.
      get coils() {
        return (coils ??= coilsOf(plant));
      },
    };
  });
}

function byOwner(table: Record<string, { id: string; controlPoint: string }>): Map<string, string[]> {
  const owned = new Map<string, string[]>();
  for (const { id, controlPoint } of Object.values(table)) {
    owned.set(controlPoint, [...(owned.get(controlPoint) ?? []), id]);
  }
  return owned;
}
