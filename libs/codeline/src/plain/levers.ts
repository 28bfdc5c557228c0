// Raises the controls of one unit, and sees to it that none is left up that should be down.
import type { ChartedPoint } from '../chart/model';
import { ModbusException } from '../modbus/protocol';
import type { Meter } from '../office/meter';
import type { Session } from './session';

/** A write that timed out may still be acted on, after the pulse has been taken down. So it is looked at again. */
const LOOK_AGAIN_MS = 10_000;
const LOOK_EVERY_MS = 1000;

/** `doubtful`: it went out and was not acknowledged. */
export type Written = 'done' | 'unsent' | 'doubtful';

class Overtaken extends Error {}

/** Only an unblock lets go of it: it may have been protecting someone before the command that failed. */
export const isHeldBlock = ({ role, name }: ChartedPoint): boolean =>
  role === 'held' && name.endsWith('.TBZ');

/** Some devices do not let a control be read back. */
export const mayBeOn = (session: Session, point: ChartedPoint): Promise<boolean> =>
  session.isOn(point).catch((fault: unknown) => {
    if (fault instanceof ModbusException) return true;
    throw fault;
  });

export class Levers {
  /** Controls that a command is working. */
  private readonly raised = new Set<ChartedPoint>();
  /** Controls that may be up and must not be. An earlier office may have left any pulse so. */
  private readonly owed: Set<ChartedPoint>;
  private readonly doubted = new Map<ChartedPoint, number>();
  private lookedMs = 0;

  constructor(
    points: ChartedPoint[],
    private readonly meter: Meter,
    private readonly mayWrite = () => true,
  ) {
    this.owed = new Set(points.filter(({ role }) => role === 'pulsed'));
  }

  /** Writes once, now or never. */
  async set(
    session: Session | undefined,
    point: ChartedPoint,
    on: boolean,
    wanted: () => boolean,
  ): Promise<Written> {
    let sent = false as boolean;
    try {
      if (!session) throw new Error('The link is down');
      await session.write(point, on, () => {
        if (!wanted() || !this.mayWrite()) throw new Error('The control was withdrawn');
        sent = true;
        this.owed.delete(point);
        this.doubted.delete(point);
        if (on) this.raised.add(point);
      });
      if (!on) this.raised.delete(point);
      return 'done';
    } catch (fault) {
      if (fault instanceof ModbusException) this.meter.failed(`${fault.message} for ${point.name}`);
      if (sent && isHeldBlock(point)) return 'doubtful';
      // A held control that was not reached stays as it is: its command is refused, and must not act later.
      if (sent || (!on && point.role === 'pulsed')) this.drop(point);
      if (sent && on) this.doubted.set(point, Infinity);
      return sent ? 'doubtful' : 'unsent';
    }
  }

  /** Has the control taken down before the next poll, or as soon as the link is back. */
  drop(point: ChartedPoint): void {
    this.raised.delete(point);
    this.owed.add(point);
  }

  /** At closing: ends every pulse, and takes down whatever else is owed. */
  async letGo(session: Session): Promise<void> {
    const up = new Set([...[...this.raised].filter(({ role }) => role === 'pulsed'), ...this.owed]);
    const stillOurs = () => {
      if (!this.mayWrite()) throw new Overtaken();
    };
    await Promise.allSettled([...up].map((point) => session.write(point, false, stillOurs)));
  }

  async takeDown(session: Session): Promise<void> {
    const nowMs = performance.now();
    if (nowMs - this.lookedMs >= LOOK_EVERY_MS) {
      this.lookedMs = nowMs;
      for (const [point, untilMs] of this.doubted) {
        this.owed.add(point);
        if (nowMs > untilMs) this.doubted.delete(point);
        else this.doubted.set(point, Math.min(untilMs, nowMs + LOOK_AGAIN_MS));
      }
    }
    for (const point of [...this.owed]) {
      try {
        // A command may have raised it while it was being read.
        const stillOwed = () => {
          if (!this.owed.has(point) || !this.mayWrite()) throw new Overtaken();
        };
        if (await mayBeOn(session, point)) await session.write(point, false, stillOwed);
        this.owed.delete(point);
      } catch (fault) {
        if (fault instanceof Overtaken) continue;
        if (!(fault instanceof ModbusException)) throw fault;
        // The indications are still good. It is tried again at the next look.
        this.meter.failed(`${fault.message} for ${point.name}, which could not be taken down`);
        this.owed.delete(point);
        this.doubted.set(point, Infinity);
      }
    }
  }
}
