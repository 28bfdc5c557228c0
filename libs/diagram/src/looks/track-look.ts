import type { TrackStatus } from '@highball/contracts';
import { get, type Point, type Territory } from '@highball/territory';
import type { RailEnd, Side, TrackFigure } from '../layout/figures';
import { along, lengthOf, pathOf, trim } from '../layout/polyline';
import { describeObject } from './describe';
import { litSegments } from './lit-segments';
import { freightAbreast } from './restriction';
import { deviceStatus, isStale, provedPosition, trackStatus, type Statuses } from './statuses';
import { hasTrafficOnly } from './traffic';

const GAP_PX = { joint: 4.5, switch: 21, derail: 14 };
const ARROW_INSET_PX = 13;
const SHORTEST_WITH_ARROW_PX = 40;

export type Paint = 'clear' | 'lined' | 'occupied' | 'blocked' | 'stale';

export interface RailLook {
  d: string;
  paint: Paint;
  /** True of a stale rail too, so that where a train was last seen is not lost. */
  occupied?: boolean;
  /** A transform for each direction arrow. */
  arrows: string[];
  /** The arrows show the direction of traffic, and no route. */
  traffic?: boolean;
}

export interface TrackLook {
  status: TrackStatus;
  name: string;
  paint: Paint;
  rails: RailLook[];
  restriction?: { mph: number; side: Side };
  /** Where an intrusion is posted: away from the track alongside. */
  intrusion?: Side;
}

export function paintOf(status: TrackStatus, lit = true): Paint {
  if (isStale(status)) return 'stale';
  if (lit && status.state === 'occupied') return 'occupied';
  if (status.blocked) return 'blocked';
  return lit && status.lined ? 'lined' : 'clear';
}

function gapAt(end: RailEnd, statuses: Statuses): number {
  if (end === 'fixed') return 0;
  if (end === 'joint') return GAP_PX.joint;
  return provedPosition(deviceStatus(statuses, end.device)) === end.position ? 0 : GAP_PX[end.kind];
}

function arrowsOn(points: Point[], interlocked: boolean, rightward: boolean): string[] {
  const length = lengthOf(points);
  if (length < SHORTEST_WITH_ARROW_PX) return [];
  return (interlocked ? [length / 2] : [ARROW_INSET_PX, length - ARROW_INSET_PX]).map((distance) => {
    const { at, degrees } = along(points, distance);
    return `translate(${at.join(' ')}) rotate(${rightward ? degrees : degrees + 180})`;
  });
}

export function trackLook(territory: Territory, statuses: Statuses, figure: TrackFigure): TrackLook {
  const track = get(territory.tracks, figure.id);
  const status = trackStatus(statuses, track.id);
  const lit = litSegments(territory, statuses, track);
  const traffic = hasTrafficOnly(territory, statuses, track);
  const painted = traffic ? { ...status, lined: undefined } : status;
  const rails = figure.rails.map(({ segment, points, ends }): RailLook => {
    const drawn = trim(points, gapAt(ends[0], statuses), gapAt(ends[1], statuses));
    const routed = status.lined !== undefined && lit.includes(segment) && !isStale(status);
    return {
      d: pathOf(drawn),
      occupied: status.state === 'occupied' && lit.includes(segment),
      paint: paintOf(painted, lit.includes(segment)),
      traffic,
      arrows: routed
        ? arrowsOn(drawn, track.interlocked, status.lined === territory.headings.increasing)
        : [],
    };
  });
  const row = (id: string) =>
    get(get(territory.segments, get(get(territory.tracks, id).segments, 0)).path, 0)[1];
  const look: TrackLook = {
    status,
    rails,
    paint: paintOf(painted),
    name: describeObject(territory, track.id, status, traffic),
  };
  if (status.intrusion && !track.interlocked) {
    look.intrusion = track.alongside.some((id) => row(id) < row(track.id)) ? 1 : -1;
  }

  const freight = track.interlocked ? undefined : freightAbreast(statuses, track);
  if (freight === undefined) return look;
  const mph = territory.trains.passenger.restrictedMph;
  return {
    ...look,
    name: `${look.name}, ${mph} mph past the freight on ${freight}`,
    restriction: { mph, side: row(freight) > row(track.id) ? 1 : -1 },
  };
}
