import type { Command, LinkReport, LocalControl, ProtectionControl } from '@highball/contracts';
import type { ChartedPoint, CodeChart } from '../chart/model';
import { isProtectionControl } from '../map/protections';
import { fingerprintOf } from '../map/registers';
import { MAX_POLL_MS, type CodeLineOptions } from '../office/code-line';
import { refused, type SendResult } from '../office/outbox';
import { warn } from '../warn';
import { Operator } from './operator';
import { requestsOf } from './orders';
import { Panel } from './panel';
import { PlainLink, type PlainContext } from './plain-link';

const NO_PROTECTIONS =
  "A controller that gives only plain bits cannot hold anything under a directive's number.";

export type PlainLineOptions = Omit<CodeLineOptions, 'host' | 'port' | 'onLocalRecords'> & {
  chart: CodeChart;
};

/** The office's end of a code line to controllers that give only plain bits. */
export class PlainLine {
  private readonly links: PlainLink[];
  private readonly byPoint = new Map<ChartedPoint, PlainLink>();
  private readonly panel: Panel;
  private readonly operator: Operator;
  /** By control point: the indications last taken in, as JSON, and the mismatch last told. */
  private readonly told = new Map<string, string>();
  private readonly mismatches = new Map<string, string>();
  /** The held requests of each signal, and what last became of them. */
  private readonly held: [signal: string, requests: ChartedPoint[]][];
  private readonly seen = new Map<string, 'clear' | 'let-go'>();
  private failing = false;
  private closed = false;

  constructor(private readonly options: PlainLineOptions) {
    const { territory, chart, replyTimeoutMs = 1000, answerTimeoutMs = 3000, reconnectMs = 250 } = options;
    const context: PlainContext = {
      fingerprint: chart.mayBeOurs ? fingerprintOf(territory) : undefined,
      pollMs: Math.min(options.pollMs, MAX_POLL_MS),
      replyTimeoutMs,
      reconnectMs,
      mayWrite: () => options.claim?.mayWrite() ?? true,
      onPoll: (changed) => this.polled(changed),
    };
    const units = new Map<string, [ChartedPoint, ...ChartedPoint[]]>();
    for (const point of chart.points) {
      const key = `${point.host} ${point.port} ${point.unit}`;
      if (!units.get(key)?.push(point)) units.set(key, [point]);
    }
    this.links = [...units.values()].map((points) => {
      const [{ host, port, unit }] = points;
      const link = new PlainLink({ host, port, unit }, points, context);
      for (const point of points) this.byPoint.set(point, link);
      return link;
    });
    this.panel = new Panel(territory, chart.points);
    this.operator = new Operator(
      this.panel,
      (point) => this.linkOf(point),
      answerTimeoutMs,
      context.mayWrite,
    );
    this.held = Object.keys(territory.signals).map((id) => [
      id,
      requestsOf(this.panel, id).filter(({ role }) => role === 'held'),
    ]);
  }

  start(): void {
    for (const link of this.links) link.start();
  }

  /** Ends every pulse, lets go of what an unfinished command holds up, and makes no callback from then on. */
  async close(): Promise<void> {
    this.closed = true;
    await this.operator.close();
    await Promise.all(this.links.map((link) => link.close()));
  }

  /** Writes each control at most once. */
  send(command: Command | LocalControl | ProtectionControl): Promise<SendResult> {
    if (isProtectionControl(command))
      return Promise.resolve({ ...refused('no-control', command.target), note: NO_PROTECTIONS });
    // That a signal was clear is kept until it is seen at Stop, or its lever would stay up behind the train.
    if ('entrance' in command && this.panel.signal(command.entrance)?.aspect === 'stop')
      this.seen.delete(command.entrance);
    return this.operator.send(command);
  }

  report(): LinkReport[] {
    return this.links.map((link) => link.report());
  }

  private linkOf(point: ChartedPoint): PlainLink {
    const link = this.byPoint.get(point);
    if (!link) throw new Error(`${point.name} is not in the chart`);
    return link;
  }

  private polled(changed: boolean): void {
    if (this.closed) return;
    try {
      // What the office failed to take in is offered again, or its old picture would pass for live.
      if (changed || this.failing) this.show();
      this.failing = false;
    } catch (error) {
      if (!this.failing) (this.options.onError ?? warn)(error);
      this.failing = true;
    }
    this.restoreLevers();
  }

  private show(): void {
    const { territory, onHealth, onIndications } = this.options;
    const on = new Map(Object.keys(territory.controlPoints).map((id): [string, ChartedPoint[]] => [id, []]));
    const faults = new Map<string, PlainLink['fault']>();
    for (const [point, { bits, fault }] of this.byPoint) {
      const { controlPoint: id, role, inverted } = point;
      if (!bits) {
        on.delete(id);
        faults.set(id, fault ?? faults.get(id));
      } else if (role === 'indication' && bits.get(point) !== inverted) on.get(id)?.push(point);
    }
    this.panel.update(on);

    for (const [id, fault] of faults) {
      const newMismatch = fault?.mismatch === true && this.mismatches.get(id) !== fault.text;
      if (this.told.has(id) || newMismatch) onHealth(id, false, fault?.text, fault?.mismatch);
      if (newMismatch) this.mismatches.set(id, fault.text);
      this.told.delete(id);
    }
    for (const [id, shown] of this.panel.shown) {
      const text = JSON.stringify(shown);
      if (this.told.get(id) === text) continue;
      if (!this.told.has(id)) onHealth(id, true);
      this.mismatches.delete(id);
      this.told.set(id, '');
      onIndications(id, shown);
      this.told.set(id, text);
    }
  }

  /** A request left up behind its train would clear the signal again for the next, which nobody has asked. */
  private restoreLevers(): void {
    for (const [id, requests] of this.held) {
      const signal = requests.length > 0 ? this.panel.signal(id) : undefined;
      if (!signal || this.operator.jobs.has(id)) continue;
      const last = this.seen.get(id);
      // A request that waits is left alone, unless the signal has just dropped: its bit may only echo the lever.
      if (signal.aspect !== 'stop') this.seen.set(id, 'clear');
      else if (last === 'clear' || (last === undefined && !signal.requested)) {
        this.seen.set(id, 'let-go');
        for (const point of requests) this.linkOf(point).drop(point);
      }
    }
  }
}
