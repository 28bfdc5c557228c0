import { get, type Landmark } from '@highball/territory';
import type { Drawing } from './layout/draw';
import { ROW_PITCH } from './layout/rows';
import { rounded, type Mileposts } from './mileposts';
import { isInterlocked } from './network';
import type { Notes } from './notes';
import type { Circuit } from './plant';
import type { RailJson } from './schema';

/** From a platform's track to its name. */
const OFFSET_Y = ROW_PITCH / 2;

/** One station for each operational point, or more where its tracks do not lie abreast. */
export function stationsOf(
  infra: RailJson,
  circuits: Circuit[],
  milepost: Mileposts,
  { at }: Drawing,
  notes: Notes,
): Omit<Landmark, 'dwellS'>[] {
  const blocks = circuits
    .map(({ id, rails }) => ({ track: id, rail: get(rails, 0) }))
    .filter(({ rail }) => !isInterlocked(rail))
    .map(({ track, rail }) => {
      const [[x1, y], [x2]] = [at(rail.from.node), at(rail.to.node)];
      return { track, rail, x1, x2, y, low: milepost(rail.from.node), high: milepost(rail.to.node) };
    });
  const stations: { id: string; name: string; milepost: number; platforms: typeof blocks }[] = [];
  for (const block of blocks) {
    const { rail, low, high } = block;
    for (const { id, name, atM } of rail.marks.filter((mark) => mark.kind === 'station')) {
      const abreast = stations.find(
        (other) => other.id === id && low <= other.milepost && other.milepost <= high,
      );
      const own = rounded(low + ((high - low) * atM) / rail.lengthM, 3);
      if (!abreast) stations.push({ id, name, milepost: own, platforms: [block] });
      else if (!abreast.platforms.includes(block)) abreast.platforms.push(block);
    }
  }
  const kept = new Set(stations.map(({ id }) => id));
  for (const { id } of infra.operational_points.filter(({ id }) => !kept.has(id)))
    notes.add('left out', 'Operational points that lie on no plain track', { id });

  return stations.map(({ name, milepost, platforms }) => {
    const { x1, x2 } = get(platforms, 0);
    const x = rounded((x1 + x2) / 2, 1);
    const ys = platforms.map(({ y }) => y);
    const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
    const crowded = (y: number) => blocks.some((block) => block.x1 <= x && x <= block.x2 && block.y === y);
    const outside =
      crowded(top - ROW_PITCH) && !crowded(bottom + ROW_PITCH) ? bottom + OFFSET_Y : top - OFFSET_Y;
    const islands = ys.filter((y) => ys.includes(y + ROW_PITCH)).sort((a, b) => a - b);
    const island = islands[Math.floor((islands.length - 1) / 2)];
    const y = island === undefined ? outside : island + OFFSET_Y;
    return { kind: 'station', name, milepost, at: [x, y], tracks: platforms.map(({ track }) => track) };
  });
}
