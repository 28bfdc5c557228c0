import type { Command, Indications, LinkReport, LocalControl, ProtectionControl } from '@highball/contracts';
import { get } from '@highball/territory';
import type { ChartedPoint, CodeChart } from '../chart/model';
import { isProtectionControl } from '../map/protections';
import { fingerprintOf } from '../map/registers';
import { MAX_POLL_MS, type CodeLineOptions } from '../office/code-line';
import { refused, type SendResult } from '../office/outbox';
import { Cadence } from '../office/pace';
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
  private readonly linksAt = new Map<string, PlainLink[]>();
  /** The control points whose news the office has yet to take in. */
  private readonly untold = new Set<string>();
  /** By control point: the indications last taken in, if it has been told as up, and the mismatch last told. */
  private readonly told = new Map<string, Indications | undefined>();
  private readonly mismatches = new Map<string, string>();
  /** By control point, the held requests of each signal; and what last became of them. */
  private readonly held = new Map<string, [signal: string, requests: ChartedPoint[]][]>();
  private readonly seen = new Map<string, 'clear' | 'let-go'>();
  private failing = false;
  private closed = false;

  constructor(private readonly options: PlainLineOptions) {
    const { territory, chart, replyTimeoutMs = 1000, answerTimeoutMs = 3000, reconnectMs = 250 } = options;
    const context: PlainContext = {
      fingerprint: chart.mayBeOurs ? fingerprintOf(territory) : undefined,
      cadence: new Cadence(Math.min(options.pollMs, MAX_POLL_MS), reconnectMs),
      replyTimeoutMs,
      mayWrite: () => options.claim?.mayWrite() ?? true,
      onPoll: (link, changed) => this.polled(link, changed),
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
      for (const id of link.controlPoints) this.linksAt.set(id, [...(this.linksAt.get(id) ?? []), link]);
      return link;
    });
    this.panel = new Panel(
      territory,
      chart.points,
      (point) => this.linkOf(point).bits?.get(point) !== point.inverted,
    );
    // One with no points has nothing to wait for.
    for (const id of Object.keys(territory.controlPoints)) if (!this.linksAt.has(id)) this.update(id, 'all');
    this.operator = new Operator(
      this.panel,
      (point) => this.linkOf(point),
      answerTimeoutMs,
      context.mayWrite,
    );
    for (const signal of Object.keys(territory.signals)) {
      const { controlPoint: id } = get(territory.signals, signal);
      const requests = requestsOf(this.panel, signal).filter(({ role }) => role === 'held');
      if (requests.length > 0) this.held.set(id, [...(this.held.get(id) ?? []), [signal, requests]]);
    }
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

  private polled({ controlPoints }: PlainLink, changed: ChartedPoint[] | 'all'): void {
    if (this.closed) return;
    try {
      if (changed === 'all') for (const id of controlPoints) this.update(id, changed);
      else {
        for (const id of new Set(changed.map(({ controlPoint }) => controlPoint)))
          this.update(
            id,
            changed.filter(({ controlPoint }) => controlPoint === id),
          );
      }
      // What the office fails to take in is offered again, or its old picture would pass for live.
      for (const id of this.untold) {
        this.tell(id);
        this.untold.delete(id);
      }
      this.failing = false;
    } catch (error) {
      if (!this.failing) (this.options.onError ?? warn)(error);
      this.failing = true;
    }
    for (const id of controlPoints) this.restoreLevers(id);
  }

  private update(id: string, changed: ChartedPoint[] | 'all'): void {
    const heard = this.linksAt.get(id)?.every(({ bits }) => bits) ?? true;
    this.untold.add(id);
    for (const other of heard ? this.panel.hear(id, changed) : this.panel.lose(id)) this.untold.add(other);
  }

  private tell(id: string): void {
    const { onHealth, onIndications } = this.options;
    const shown = this.panel.shown.get(id);
    if (!shown) {
      const fault = this.linksAt.get(id)?.findLast((link) => link.fault)?.fault;
      const newMismatch = fault?.mismatch === true && this.mismatches.get(id) !== fault.text;
      if (this.told.has(id) || newMismatch) onHealth(id, false, fault?.text, fault?.mismatch);
      if (newMismatch) this.mismatches.set(id, fault.text);
      this.told.delete(id);
    } else if (this.told.get(id) !== shown) {
      if (!this.told.has(id)) onHealth(id, true);
      this.mismatches.delete(id);
      this.told.set(id, undefined);
      onIndications(id, shown);
      this.told.set(id, shown);
    }
  }

  /** A request left up behind its train would clear the signal again for the next, which nobody has asked. */
  private restoreLevers(controlPoint: string): void {
    for (const [id, requests] of this.held.get(controlPoint) ?? []) {
      const signal = this.panel.signal(id);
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
