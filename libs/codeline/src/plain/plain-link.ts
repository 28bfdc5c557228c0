// The office's link to one Modbus unit that gives plain bits. Each unit has its own socket, so that a silent
// one holds up no other.
import type { LinkReport } from '@highball/contracts';
import type { ChartedPoint } from '../chart/model';
import { longAt } from '../map/registers';
import { Connection, type Endpoint } from '../modbus/connection';
import { Meter } from '../office/meter';
import { Pace, type Cadence } from '../office/pace';
import { Mismatch } from '../office/reader';
import { identify, STAMP } from './identity';
import { Levers, mayBeOn, type Written } from './levers';
import { ReadPlan } from './read-plan';
import { Session } from './session';

export interface PlainContext {
  /** Set if the controllers may be ours. */
  fingerprint: number | undefined;
  cadence: Cadence;
  replyTimeoutMs: number;
  /** Asked just before each write. Other controllers know no claims, so this alone holds a deposed office back. */
  mayWrite: () => boolean;
  /** After every poll, good or bad. `changed` is `all` if the link has come up or gone down. It must not throw. */
  onPoll(link: PlainLink, changed: ChartedPoint[] | 'all'): void;
}

export class PlainLink {
  /** As on the wire. Undefined while the link is down. */
  bits: ReadonlyMap<ChartedPoint, boolean> | undefined;
  /** When the poll that gave them began. */
  polledFromMs = 0;
  fault: { text: string; mismatch: boolean } | undefined;

  readonly controlPoints: string[];

  private readonly plan: ReadPlan;
  private readonly pace: Pace;
  private readonly meter = new Meter();
  private readonly closing = new AbortController();
  private readonly levers: Levers;
  private session: Session | undefined;
  private running: Promise<void> | undefined;
  private ourRun: number | undefined;
  private ignoresProbe = false;

  constructor(
    private readonly endpoint: Endpoint,
    readonly points: ChartedPoint[],
    private readonly context: PlainContext,
  ) {
    this.controlPoints = [...new Set(points.map(({ controlPoint }) => controlPoint))];
    this.pace = new Pace(context.cadence);
    this.plan = new ReadPlan(points.filter(({ role }) => role === 'indication'));
    this.levers = new Levers(points, this.meter, context.mayWrite);
  }

  start(): void {
    this.running ??= this.run();
  }

  async close(): Promise<void> {
    const { session, bits } = this;
    this.closing.abort();
    this.pace.wake();
    if (session && bits) await this.levers.letGo(session);
    session?.connection.close();
    await this.running;
  }

  /** Our own coils act on the write, and need no time up. */
  pulseMsOf(point: ChartedPoint): number {
    return this.ourRun === undefined ? point.pulseMs : 0;
  }

  set(point: ChartedPoint, on: boolean, wanted = () => true): Promise<Written> {
    return this.levers.set(
      this.bits && this.session,
      point,
      on,
      () => !this.closing.signal.aborted && wanted(),
    );
  }

  drop(point: ChartedPoint): void {
    this.levers.drop(point);
  }

  report(): LinkReport {
    const indications = this.points.filter(({ role }) => role === 'indication');
    return {
      controlPoints: this.controlPoints,
      ...this.endpoint,
      protocol: 'plain',
      up: this.bits !== undefined,
      ...this.meter.read(),
      requests: [...this.plan.requests, ...(this.ourRun === undefined ? [] : [STAMP])],
      bits: indications.map((point) => {
        const { name, table, address, bit, inverted } = point;
        const raw = this.bits?.get(point);
        return {
          name,
          table,
          address,
          bit,
          inverted,
          ...(raw !== undefined && { raw: Number(raw), on: raw !== inverted }),
        };
      }),
    };
  }

  private async run(): Promise<void> {
    const { replyTimeoutMs } = this.context;
    while (!this.closing.signal.aborted) {
      const connection = new Connection(this.endpoint, replyTimeoutMs, undefined, this.meter);
      this.session = new Session(connection);
      await this.converse(this.session).catch((fault: unknown) => {
        connection.close();
        const changed = this.bits !== undefined || fault instanceof Mismatch;
        this.bits = undefined;
        this.fault = { text: this.meter.failed(fault), mismatch: fault instanceof Mismatch };
        this.context.onPoll(this, changed ? 'all' : []);
      });
      await this.rest(() => this.pace.nextAttempt());
    }
  }

  private async converse(session: Session): Promise<void> {
    await session.connection.open();
    await this.identify(session);
    while (!this.closing.signal.aborted) {
      const startedMs = performance.now();
      await this.levers.takeDown(session);
      const bits = await this.plan.read(session.read);
      // A unit with controls alone must still show that it is there.
      if (bits.size === 0 && this.points[0]) await mayBeOn(session, this.points[0]);
      if (this.ourRun !== undefined && longAt(await session.read(STAMP), 0) !== this.ourRun)
        throw new Error('The controller has been started again');
      const changed = this.bits ? this.plan.changed : 'all';
      [this.bits, this.polledFromMs, this.fault] = [bits, startedMs, undefined];
      this.meter.polled();
      this.context.onPoll(this, changed);
      await this.rest(() => this.pace.nextPoll(startedMs));
    }
  }

  private async identify(session: Session): Promise<void> {
    const { fingerprint } = this.context;
    if (fingerprint === undefined || this.ignoresProbe) return;
    try {
      this.ourRun = await identify(session.read, fingerprint);
    } catch (fault) {
      // Some devices say nothing to an address that they lack. Ours, while it is dark, says nothing to any.
      if (!(fault instanceof Mismatch)) this.ignoresProbe = await this.answersAllButProbe(fingerprint);
      throw fault;
    }
  }

  private async answersAllButProbe(fingerprint: number): Promise<boolean> {
    if (this.closing.signal.aborted) return false;
    const { connection, read } = (this.session = new Session(
      new Connection(this.endpoint, this.context.replyTimeoutMs),
    ));
    let answers = false;
    try {
      await connection.open();
      answers = (await this.plan.read(read)).size > 0;
      await identify(read, fingerprint);
      return false;
    } catch (fault) {
      return answers && !(fault instanceof Mismatch);
    } finally {
      connection.close();
    }
  }

  private rest(until: () => Promise<void>): Promise<void> {
    return this.closing.signal.aborted ? Promise.resolve() : until();
  }
}
