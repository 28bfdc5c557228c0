import type { SheetStation } from '@highball/contracts';
import { find, get, type Territory } from '@highball/territory';

/** On a longer circuit, a train may be minutes from the platform when it shows. */
const SHORT_CIRCUIT_MI = 0.5;

export interface Station extends SheetStation {
  tracks: string[];
}

/** The lowest and highest milepost of a track; nothing for one that the territory no longer has. */
export function extentOf(territory: Territory, track: string): [number, number] | undefined {
  const mileposts = find(territory.tracks, track)?.segments.flatMap((index) => {
    const { from, to } = get(territory.segments, index);
    return [from, to].map(({ place }) => get(territory.places, place).milepost);
  });
  return mileposts && [Math.min(...mileposts), Math.max(...mileposts)];
}

/** The places at which trains are reported: control points and passenger stations, by milepost. */
export function stationsOf(territory: Territory): Station[] {
  const interlocked = Object.values(territory.tracks).filter((track) => track.interlocked);
  const controlPoints = Object.values(territory.controlPoints).map(({ id, name, milepost }): Station => {
    const tracks = interlocked.filter(({ controlPoint }) => controlPoint === id).map((track) => track.id);
    return { stationId: id, name, kind: 'control-point', milepost, tracks };
  });
  const isLong = (track: string) => {
    const [low, high] = extentOf(territory, track) ?? [0, 0];
    return high - low > SHORT_CIRCUIT_MI;
  };
  const platforms = territory.landmarks
    .filter(({ kind }) => kind === 'station')
    .map(({ name, milepost, tracks }): Station => ({
      stationId: `${name} MP ${milepost}`,
      ...{ name, kind: 'station', milepost, tracks },
      ...(tracks.some(isLong) && { bounded: true }),
    }));
  return [...controlPoints, ...platforms]
    .sort((one, other) => one.milepost - other.milepost)
    .map((station, index, all) => {
      const before = all[index - 1];
      const hundredths = before && Math.round((station.milepost - before.milepost) * 100);
      return hundredths === undefined ? station : { ...station, distanceMi: hundredths / 100 };
    });
}

/** The mileposts that lie between two tracks; nothing if they meet. */
export function stretchBetween(
  territory: Territory,
  one: string,
  other: string,
): [number, number] | undefined {
  const [a, b] = [extentOf(territory, one), extentOf(territory, other)];
  if (!a || !b) return undefined;
  const [low, high] = [Math.min(a[1], b[1]), Math.max(a[0], b[0])];
  return low < high ? [low, high] : undefined;
}
