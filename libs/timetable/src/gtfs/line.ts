// Lays a feed's runs along the territory's mileposts.
import type { Territory } from '@highball/territory';
import type { Run, Visit } from './runs';

/** Where a run shows no pace of its own, it is taken to average this share of its top speed. */
const AVERAGE_OF_TOP_SPEED = 0.7;
const JUST_BEYOND_MILES = 0.01;

/** A run, or the part of one that keeps to one direction. */
export interface Pass {
  run: Run;
  /** Counts from 0 within its run. */
  nth: number;
  visits: Visit[];
}

/** A run that doubles back is cut where it does. */
export function passesOf(run: Run): Pass[] {
  const parts: Visit[][] = [];
  let part: Visit[] = [];
  let sign = 0;
  for (const visit of run.visits) {
    const at = part.findLastIndex(({ station }) => station);
    const last = part[at];
    if (visit.station && last?.station) {
      const step = Math.sign(visit.station.milepost - last.station.milepost);
      if (step === 0 && at === part.length - 1) {
        part[at] = { ...last, departsS: visit.departsS, stops: last.stops || visit.stops };
        continue;
      }
      if (step === 0 || step === -sign) {
        parts.push(part);
        part = part.slice(step === 0 || at < part.length - 1 ? at + 1 : at);
      }
      sign = step;
    }
    part.push(visit);
  }
  return [...parts, part].map((visits, nth) => ({ run, nth, visits }));
}

/**
 * The mileposts that stops outside the territory would have, judged by the times of the trains that run on to
 * them. They tell which way an express runs, and when it passes, though it stops at one station or none.
 * `beyond` is of use where no train stops at two.
 */
export function placeStops(territory: Territory, passes: Pass[], beyond: Map<string, number>) {
  const mileposts = Object.values(territory.places).map(({ milepost }) => milepost);
  const [low, high] = [Math.min(...mileposts), Math.max(...mileposts)];
  const placed = new Map<string, number>();
  const stationsOf = ({ visits }: Pass) =>
    visits.flatMap((visit, index) => (visit.station ? [{ ...visit, ...visit.station, index }] : []));
  const sideOf = ({ stop }: Visit) =>
    Math.sign((placed.get(stop) ?? beyond.get(stop) ?? NaN) - (low + high) / 2);

  const all = passes.map((pass) => ({ visits: pass.visits, stations: stationsOf(pass) }));
  for (const { visits, stations } of all.sort((a, b) => b.stations.length - a.stations.length)) {
    const [first, last] = [stations[0], stations.at(-1)];
    if (!first || !last) continue;
    const [before, after] = [visits.slice(0, first.index), visits.slice(last.index + 1)];
    const miles = last.milepost - first.milepost;
    const sign = [Math.sign(miles), ...after.map(sideOf), ...before.map((visit) => -sideOf(visit))].find(
      Boolean,
    );
    if (sign === undefined) continue;
    const milesPerS =
      miles !== 0 && last.arrivesS > first.departsS
        ? Math.abs(miles) / (last.arrivesS - first.departsS)
        : (territory.trains.passenger.maxMph * AVERAGE_OF_TOP_SPEED) / 3600;
    const place = ({ stop }: Visit, from: number, side: number, awayS: number) => {
      const edgeMiles = Math.abs((side > 0 ? high : low) - from) + JUST_BEYOND_MILES;
      if (!placed.has(stop)) placed.set(stop, from + side * Math.max(edgeMiles, awayS * milesPerS));
    };
    for (const visit of before) place(visit, first.milepost, -sign, first.arrivesS - visit.departsS);
    for (const visit of after) place(visit, last.milepost, sign, visit.arrivesS - last.departsS);
  }
  return { placed, low, high };
}

export type Line = ReturnType<typeof placeStops>;
