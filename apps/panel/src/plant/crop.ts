// Cuts one control point out of a territory, to be drawn alone.
import { get, type Place, type Point, type Port, type Segment, type Territory } from '@highball/territory';

/** Diagram units of track shown beyond the outermost signals. */
const APPROACH = 4;

const only = <T>(table: Record<string, T>, keep: (item: T) => boolean) =>
  Object.fromEntries(Object.entries(table).filter(([, item]) => keep(item)));

/** Good for drawing only: it has no routes, and edges where the rails were cut. */
export function cropTo(territory: Territory, id: string): Territory {
  const controlPoint = get(territory.controlPoints, id);
  const signals = only(territory.signals, (signal) => signal.controlPoint === id);
  const devices = only(territory.devices, (device) => device.controlPoint === id);
  const own = [
    ...Object.values(signals).map(({ place }) => place),
    ...Object.values(devices).flatMap(({ places }) => places),
  ];
  const spurs = Object.values(devices).flatMap(({ hand }) => (hand ? [hand.at, hand.spur] : []));
  const xs = [...own.map((place) => get(territory.places, place).at), ...spurs].map(([x]) => x);
  const [left, right] =
    xs.length > 0 ? [Math.min(...xs) - APPROACH, Math.max(...xs) + APPROACH] : [-Infinity, Infinity];

  const places: Record<string, Place> = {};
  const segments: Segment[] = [];
  const portAt = (port: Port, at: Point): Port => {
    const whole = get(territory.places, port.place);
    const isCut = whole.at[0] < left || whole.at[0] > right;
    const place: Place = isCut
      ? { ...whole, id: `${whole.id} ${segments.length}`, kind: 'edge', at, device: undefined, signals: [] }
      : { ...whole, signals: whole.signals.filter((signal) => signal in signals) };
    (places[place.id] ??= { ...place, segments: [] }).segments.push(segments.length);
    return isCut ? { place: place.id } : port;
  };
  for (const segment of territory.segments) {
    const path = segment.path.map(([x, y]): Point => [Math.min(Math.max(x, left), right), y]);
    const [first, last] = [get(path, 0), get(path, path.length - 1)];
    if (!controlPoint.senses.includes(segment.track) || path.every(([x]) => x === first[0])) continue;
    segments.push({ ...segment, path, from: portAt(segment.from, first), to: portAt(segment.to, last) });
  }

  const drawn = [...new Set(segments.map(({ track }) => track))];
  const tracks = Object.values(territory.tracks)
    .filter((track) => drawn.includes(track.id))
    .map((track) => ({
      ...track,
      alongside: track.alongside.filter((other) => drawn.includes(other)),
      handSwitches: track.handSwitches.filter((device) => device in devices),
      segments: segments.flatMap((segment, index) => (segment.track === track.id ? index : [])),
    }));
  return {
    ...territory,
    name: controlPoint.name,
    controlPoints: { [id]: { ...controlPoint, senses: drawn } },
    tracks: Object.fromEntries(tracks.map((track) => [track.id, track])),
    signals: only(signals, ({ place }) => place in places),
    devices,
    places,
    segments,
    landmarks: territory.landmarks.filter((landmark) =>
      landmark.tracks.every((track) => drawn.includes(track) && get(territory.tracks, track).interlocked),
    ),
    routes: {},
  };
}
