// Failures of communication, each put down to the fewest causes that explain it.
import type { Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { condition, type Condition } from './condition';

/** Long enough for control points that die together to be missed together, and for a new office to connect. */
const CODE_LINE_MS = 2000;
/** Peers miss a dead control point before the office does. */
const LINK_MS = 3000;

const about = (controlPoints: string[], text: string, realMs: number) => ({
  objects: controlPoints,
  controlPoints,
  text,
  realMs,
});

export function codeLineConditions(territory: Territory, picture: Picture): Condition[] {
  const all = Object.values(territory.controlPoints);
  const down = all.filter(({ id }) => picture.controlPoints[id]?.codeLine !== 'up');
  const why = (ids: string[]) => {
    const mismatch = ids.map((id) => picture.controlPoints[id]?.mismatch).find(Boolean);
    return mismatch ? `. ${mismatch}, so no controls are sent` : '';
  };
  if (down.length > 1 && down.length === all.length) {
    const ids = all.map(({ id }) => id);
    return [
      condition(
        'code-line-down',
        '*',
        about(ids, `The code line is down to the whole field${why(ids)}`, CODE_LINE_MS),
      ),
    ];
  }
  // Control points that share a connection are lost with it.
  const byPort = new Map<number, string[]>();
  for (const { id, portOffset } of down) byPort.set(portOffset, [...(byPort.get(portOffset) ?? []), id]);
  return [...byPort.values()].map((ids) => {
    return condition(
      'code-line-down',
      ids[0] ?? '',
      about(ids, `The code line to ${ids.join(' and ')} is down${why(ids)}`, CODE_LINE_MS),
    );
  });
}

export function linkConditions(territory: Territory, { controlPoints }: Picture): Condition[] {
  const isUp = (id: string) => controlPoints[id]?.codeLine === 'up';
  const misses = (one: string, other: string) => controlPoints[one]?.linksDown.includes(other) === true;
  const ends = Object.values(territory.controlPoints)
    .filter(({ id }) => isUp(id))
    .map(({ id, peers }) => {
      const heard = peers.filter(isUp);
      return { id, heard, cut: heard.filter((peer) => misses(id, peer) || misses(peer, id)) };
    })
    .filter(({ cut }) => cut.length > 0);
  const isolated = ends
    .filter(({ heard, cut }) => cut.length > 1 && cut.length === heard.length)
    .map(({ id }) => id);
  if (isolated.length > 1 && isolated.length === ends.length) {
    return [
      condition(
        'link-down',
        '*',
        about(isolated, `All vital links between ${isolated.join(', ')} are down`, LINK_MS),
      ),
    ];
  }
  const pairs = ends.flatMap(({ id, cut }) => cut.filter((peer) => id < peer).map((peer) => [id, peer]));
  return [
    ...isolated.map((id) =>
      condition('link-down', id, about([id], `All vital links of ${id} are down`, LINK_MS)),
    ),
    ...pairs
      .filter((pair) => !pair.some((id) => isolated.includes(id)))
      .map((pair) =>
        condition(
          'link-down',
          pair.join('+'),
          about(pair, `The vital link between ${pair.join(' and ')} is down`, LINK_MS),
        ),
      ),
  ];
}
