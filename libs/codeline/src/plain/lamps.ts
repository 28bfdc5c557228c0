// What one control point's charted bits say by themselves.
import type { Indications } from '@highball/contracts';
import { find, get, type Territory } from '@highball/territory';
import type { ChartedPoint } from '../chart/model';
import type { Chart } from '../map/chart';
import { blank, decodeAgain } from '../map/picture';

const only = <T>(table: Record<string, T>, keep: (id: string) => boolean) =>
  Object.fromEntries(Object.entries(table).filter(([id]) => keep(id)));

export class Lamps {
  /** Undefined while the control point cannot be heard. */
  said: Indications | undefined;
  /** By their addresses in our own map. */
  private readonly charted: (ChartedPoint | undefined)[];

  constructor(
    private readonly chart: Chart,
    private readonly points: ReadonlyMap<string, ChartedPoint>,
    private readonly timing: Territory['timing'],
    private readonly isOn: (point: ChartedPoint) => boolean,
  ) {
    this.charted = chart.bits.map(() => undefined);
  }

  /** For each of its indications that the chart has. */
  wire(point: ChartedPoint): void {
    this.charted[point.index] = point;
  }

  /** Objects whose bits have not changed stay the same objects. */
  read(changed: ChartedPoint[] | 'all'): Indications {
    const { chart, said } = this;
    const objects = changed === 'all' ? [] : changed.map(({ index }) => get(chart.bits, index).object);
    if (!said || changed === 'all' || objects.includes(chart.plant.id)) return (this.said = this.readAll());
    const shown = decodeAgain(chart, said, objects, (address) => this.isLit(this.charted[address]));
    for (const id of objects) this.complete(shown, id);
    return (this.said = shown);
  }

  private readAll(): Indications {
    const { plant, bits } = this.chart;
    const shown = blank(plant);
    bits.forEach((bit, address) => {
      if (this.isLit(this.charted[address])) bit.turnOn(shown);
    });
    shown.devices = only(shown.devices, (id) => this.points.has(`${id}.NWK`));
    shown.signals = only(shown.signals, (id) => this.points.has(`${id}.GK`));
    if (!this.points.has(`${plant.id}.MODE${plant.zone?.modes[0]?.id ?? ''}K`)) delete shown.zone;
    // Two modes at once prove neither.
    const modes = plant.zone?.modes.filter(({ id }) => this.isLit(this.points.get(`${plant.id}.MODE${id}K`)));
    if (shown.zone && modes && modes.length > 1) delete shown.zone.mode;
    for (const id of [...Object.keys(shown.devices), ...Object.keys(shown.signals)]) this.complete(shown, id);
    return shown;
  }

  /** Adds what our own map would have said in other ways. */
  private complete(shown: Indications, id: string): void {
    const [device, signal] = [find(shown.devices, id), find(shown.signals, id)];
    if (device && !this.points.has(`${id}.RCK`)) device.callUnknown = true;
    if (!signal) return;
    if (this.isLit(this.points.get(`${id}.RK`)) && signal.aspect === 'stop') signal.requested = true;
    // A bit carries no countdown, so the whole time is counted from when it is first seen.
    if (this.isLit(this.points.get(`${id}.TEK`))) signal.timeLeftS = Math.max(this.timing.timeLockingS, 1);
  }

  private isLit(point: ChartedPoint | undefined): boolean {
    return point?.role === 'indication' && this.isOn(point);
  }
}
