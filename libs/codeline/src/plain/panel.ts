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
import type { ChartedPoint } from '../chart/model';
import { chartsOf, type Chart } from '../map/chart';
import { blank } from '../map/picture';

const only = <T>(table: Record<string, T>, keep: (id: string) => boolean) =>
  Object.fromEntries(Object.entries(table).filter(([id]) => keep(id)));

export class Panel {
  /** By control point, for those that can be heard. */
  shown = new Map<string, Indications>();
  private readonly charts: Chart[];
  private readonly points: Map<string, ChartedPoint>;

  constructor(
    readonly territory: Territory,
    points: ChartedPoint[],
  ) {
    this.charts = chartsOf(territory);
    this.points = new Map(points.map((point) => [point.name, point]));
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
    if ((this.signal(entrance)?.aspect ?? 'stop') === 'stop') return undefined;
    return Object.values(this.territory.routes)
      .flatMap(({ legs }) => legs)
      .find((leg) => leg.entrance === entrance && this.lies(leg.switches));
  }

  /** `on` has the indications that are on, for each control point that can be heard. */
  update(on: ReadonlyMap<string, ChartedPoint[]>): void {
    this.shown = new Map();
    for (const chart of this.charts) {
      const points = on.get(chart.plant.id);
      if (points) this.shown.set(chart.plant.id, this.decode(chart, points));
    }
    for (const [id, shown] of this.shown) {
      for (const [entrance, signal] of Object.entries(shown.signals)) this.traceRoute(entrance, signal);
      // One control point may speak for its zone.
      const { zone } = get(this.territory.controlPoints, id);
      if (zone === undefined || shown.zone) continue;
      const spoken = get(this.territory.zones, zone).controlPoints.map(
        (member) => this.shown.get(member)?.zone,
      );
      shown.zone = spoken.find((each) => each !== undefined);
    }
  }

  private decode({ plant, bits }: Chart, on: ChartedPoint[]): Indications {
    const shown = blank(plant);
    for (const { index } of on.toSorted((a, b) => a.index - b.index)) get(bits, index).turnOn(shown);
    const names = new Set(on.map(({ name }) => name));
    shown.devices = only(shown.devices, (id) => this.point(id, 'NWK') !== undefined);
    shown.signals = only(shown.signals, (id) => this.point(id, 'GK') !== undefined);
    if (!this.point(plant.id, `MODE${plant.zone?.modes[0]?.id ?? ''}K`)) delete shown.zone;
    // Two modes at once prove neither.
    const modes = plant.zone?.modes.filter(({ id }) => names.has(`${plant.id}.MODE${id}K`)) ?? [];
    if (shown.zone && modes.length > 1) delete shown.zone.mode;
    for (const [id, device] of Object.entries(shown.devices))
      if (!this.point(id, 'RCK')) device.callUnknown = true;
    for (const [id, signal] of Object.entries(shown.signals)) {
      if (names.has(`${id}.RK`) && signal.aspect === 'stop') signal.requested = true;
      // A bit carries no countdown, so the whole time is counted from when it is first seen.
      if (names.has(`${id}.TEK`)) signal.timeLeftS = Math.max(this.territory.timing.timeLockingS, 1);
    }
    return shown;
  }

  /** A clear signal proves its route lined and locked, where the chart has no bits that say so. */
  private traceRoute(entrance: string, signal: SignalIndication): void {
    const leg = this.legFrom(entrance);
    const exit = leg?.tracks.at(-1);
    if (!leg || exit === undefined) return;
    const { governs } = get(this.territory.signals, entrance);
    if (!this.point(entrance, `XK_${exit}`)) signal.exit ??= exit;
    if (!this.point(entrance, 'HLK')) signal.holding = true;
    for (const id of leg.tracks) {
      const track = this.track(id);
      if (track && !this.point(id, `${governs.charAt(0).toUpperCase()}FK`)) track.lined ??= governs;
    }
    for (const id of Object.keys(leg.switches)) {
      const device = this.device(id);
      if (device && !this.point(id, 'LK')) device.locked = true;
    }
  }
}
