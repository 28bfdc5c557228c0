// What the charted bits of a territory say, as indications. Nothing is shown that no bit stands behind.
import type { DeviceIndication, Indications, SignalIndication, TrackIndication } from '@highball/contracts';
import {
  find,
  get,
  routesIn,
  type Leg,
  type Positions,
  type Route,
  type Territory,
} from '@highball/territory';
import { isDeepStrictEqual } from 'node:util';
import type { ChartedPoint } from '../chart/model';
import { chartsOf } from '../map/chart';
import { Lamps } from './lamps';
import { reachOf, type Reach } from './reach';

export class Panel {
  /** By control point, for those that can be heard. */
  readonly shown = new Map<string, Indications>();
  private readonly lamps: Record<string, Lamps>;
  private readonly points: Map<string, ChartedPoint>;
  private readonly reach: Reach;

  constructor(
    readonly territory: Territory,
    points: ChartedPoint[],
    isOn: (point: ChartedPoint) => boolean,
  ) {
    this.points = new Map(points.map((point) => [point.name, point]));
    this.lamps = Object.fromEntries(
      chartsOf(territory).map((chart) => [
        chart.plant.id,
        new Lamps(chart, this.points, territory.timing, isOn),
      ]),
    );
    for (const point of points)
      if (point.role === 'indication') get(this.lamps, point.controlPoint).wire(point);
    this.reach = reachOf(territory);
  }

  point(object: string, mnemonic: string): ChartedPoint | undefined {
    return this.points.get(`${object}.${mnemonic}`);
  }

  track(id: string): TrackIndication | undefined {
    return this.shown.get(get(this.territory.tracks, id).controlPoint)?.tracks[id];
  }

  device(id: string): DeviceIndication | undefined {
    return this.shown.get(get(this.territory.devices, id).controlPoint)?.devices[id];
  }

  signal(id: string): SignalIndication | undefined {
    return this.shown.get(get(this.territory.signals, id).controlPoint)?.signals[id];
  }

  object(id: string): { blocked: boolean } | undefined {
    if (find(this.territory.tracks, id)) return this.track(id);
    return find(this.territory.devices, id) ? this.device(id) : this.signal(id);
  }

  lies(positions: Positions): boolean {
    return Object.entries(positions).every(([id, position]) => this.device(id)?.position === position);
  }

  /** Those that the mode allows, as far as it is known, with any for which the switches lie first. */
  routesFrom(entrance: string): Route[] {
    const { territory } = this;
    const { id, zone } = get(territory.controlPoints, get(territory.signals, entrance).controlPoint);
    const mode = find(territory.zones, zone ?? '')?.modes.find(
      (each) => each.id === this.shown.get(id)?.zone?.mode,
    );
    return routesIn(territory, mode)
      .filter((route) => route.entrance === entrance)
      .sort((a, b) => Number(this.lies(b.switches)) - Number(this.lies(a.switches)));
  }

  /** The way that a clear signal leads, by the lie of the switches. */
  legFrom(entrance: string): Leg | undefined {
    const { signals, devices } = this.territory;
    const signal = this.said(get(signals, entrance).controlPoint)?.signals[entrance];
    if ((signal?.aspect ?? 'stop') === 'stop') return undefined;
    const lies = ([id, position]: [string, string]) =>
      this.said(get(devices, id).controlPoint)?.devices[id]?.position === position;
    return this.reach.legs.get(entrance)?.find((leg) => Object.entries(leg.switches).every(lies));
  }

  /** Gives the control points that now show something else. */
  hear(id: string, changed: ChartedPoint[] | 'all'): string[] {
    const lamps = get(this.lamps, id);
    const before = lamps.said;
    const said = lamps.read(changed);
    // A track's bits prove nothing about any other object.
    const tracksAlone = before?.signals === said.signals && before.devices === said.devices;
    return tracksAlone ? this.show(id, true) : this.showAround(id);
  }

  /** Gives the control points that now show something else. */
  lose(id: string): string[] {
    get(this.lamps, id).said = undefined;
    return this.showAround(id);
  }

  private said(id: string): Indications | undefined {
    return get(this.lamps, id).said;
  }

  private showAround(id: string): string[] {
    return [...(this.reach.neighbours.get(id) ?? [id])].flatMap((each) => this.show(each, false));
  }

  private show(id: string, surelyNew: boolean): string[] {
    const said = this.said(id);
    if (!said) return this.shown.delete(id) ? [id] : [];
    const shown = { ...said };
    for (const entrance of this.reach.entrances.get(id) ?? []) this.traceRoute(entrance, shown);
    // One control point may speak for its zone.
    const { zone } = get(this.territory.controlPoints, id);
    if (zone !== undefined) {
      const members = get(this.territory.zones, zone).controlPoints;
      shown.zone ??= members.map((member) => this.said(member)?.zone).find((each) => each !== undefined);
    }
    if (!surelyNew && isDeepStrictEqual(shown, this.shown.get(id))) return [];
    this.shown.set(id, shown);
    return [id];
  }

  /** A clear signal proves its route lined and locked, where the chart has no bits that say so. */
  private traceRoute(entrance: string, shown: Indications): void {
    const leg = this.legFrom(entrance);
    const exit = leg?.tracks.at(-1);
    if (!leg || exit === undefined) return;
    const { governs } = get(this.territory.signals, entrance);
    shown.signals = amended(shown.signals, [entrance], (signal) => ({
      ...(!this.point(entrance, `XK_${exit}`) && { exit: signal.exit ?? exit }),
      ...(!this.point(entrance, 'HLK') && { holding: true }),
    }));
    const unlined = leg.tracks.filter((id) => !this.point(id, `${governs.charAt(0).toUpperCase()}FK`));
    shown.tracks = amended(shown.tracks, unlined, ({ lined = governs }) => ({ lined }));
    const unlocked = Object.keys(leg.switches).filter((id) => !this.point(id, 'LK'));
    shown.devices = amended(shown.devices, unlocked, () => ({ locked: true }));
  }
}

/** A copy, as what has been handed to the office must not change. Ids that the table lacks are passed over. */
function amended<T>(
  table: Record<string, T>,
  ids: string[],
  amend: (of: T) => Partial<T>,
): Record<string, T> {
  const copy = { ...table };
  for (const id of ids) {
    const entry = find(table, id);
    if (entry) copy[id] = { ...entry, ...amend(entry) };
  }
  return copy;
}
