import type { Heading } from '@highball/contracts';
import {
  farEnd,
  get,
  nearEnd,
  opposite,
  segmentsLeaving,
  signalAt,
  type Place,
  type Port,
  type Territory,
  type Track,
} from '@highball/territory';
import { deviceStatus, signalStatus, trackStatus, type Statuses } from './statuses';

/** The segments of a track that show its route or its train. */
export function litSegments(territory: Territory, statuses: Statuses, track: Track): number[] {
  const { state, lined } = trackStatus(statuses, track.id);
  const unrouted = state === 'occupied' ? track.segments : [];
  if (!lined) return unrouted;
  if (!track.interlocked) return track.segments;

  const ways = waysThrough(territory, statuses, track, lined);
  if (ways.length === 0) return unrouted;
  const scores = ways.map((way) => evidence(territory, statuses, way, lined));
  return ways.filter((_, index) => scores[index] === Math.max(...scores)).flat();
}

const endsCircuit = ({ kind }: Place) => kind === 'joint' || kind === 'edge';

/** Each unbroken way from one end of a circuit to the other, as its switches and derails lie. */
function waysThrough(territory: Territory, statuses: Statuses, track: Track, heading: Heading): number[][] {
  const joined = ({ place, leg }: Port) => {
    const { device } = get(territory.places, place);
    if (device === undefined || leg === 'points') return true;
    return deviceStatus(statuses, device).state === (leg ?? 'reverse');
  };
  const onward = (index: number): number[][] => {
    const segment = get(territory.segments, index);
    if (!joined(segment.from) || !joined(segment.to)) return [];
    const place = get(territory.places, farEnd(territory, segment, heading).place);
    if (endsCircuit(place)) return [[index]];
    return segmentsLeaving(territory, place, heading)
      .flatMap(onward)
      .map((rest) => [index, ...rest]);
  };
  return track.segments
    .filter((index) => {
      const { place } = nearEnd(territory, get(territory.segments, index), heading);
      return endsCircuit(get(territory.places, place));
    })
    .flatMap(onward);
}

/** Two ways can lie open through one circuit. The route is the one that its signal, its derails and the tracks at its ends bear out. */
function evidence(territory: Territory, statuses: Statuses, way: number[], heading: Heading): number {
  const [first, last] = [get(way, 0), get(way, way.length - 1)];
  const start = get(territory.places, nearEnd(territory, get(territory.segments, first), heading).place);
  const end = get(territory.places, farEnd(territory, get(territory.segments, last), heading).place);
  const signal = signalAt(territory, start, heading);
  const entrance = signal && signalStatus(statuses, signal.id);
  const linedAt = (place: Place, away: Heading) =>
    segmentsLeaving(territory, place, away).some(
      (index) => trackStatus(statuses, get(territory.segments, index).track).lined === heading,
    );
  // Nothing but a route opens a derail, while the other line of a diamond always lies open.
  const overDerail = way.some(
    (index) => get(territory.places, get(territory.segments, index).to.place).kind === 'derail',
  );
  return (
    (entrance?.exit === undefined ? 0 : 4) +
    (overDerail ? 3 : 0) +
    (linedAt(end, heading) ? 2 : 0) +
    ((entrance ? entrance.locked : linedAt(start, opposite(heading))) ? 1 : 0)
  );
}

/** Every object whose status bears on how a track is drawn. */
export function bearsOn(territory: Territory, track: Track): string[] {
  const places = track.segments
    .map((index) => get(territory.segments, index))
    .flatMap(({ from, to }) => [get(territory.places, from.place), get(territory.places, to.place)]);
  const near = places.flatMap(({ device, signals, segments }) => [
    ...(device === undefined ? [] : [device]),
    ...signals,
    ...segments.map((index) => get(territory.segments, index).track),
  ]);
  return [...new Set([...near, ...track.alongside])];
}
