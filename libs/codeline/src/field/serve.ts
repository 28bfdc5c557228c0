import { find, get, type Territory } from '@highball/territory';
import { AnswerCodec } from '../map/answers';
import { chartsOf } from '../map/chart';
import { fingerprintOf } from '../map/registers';
import { listen, type Listener, type Unit } from '../modbus/server';
import { warn } from '../warn';
import { RunClock } from './run-clock';
import { StationUnit, type Station } from './unit';

export interface ServeOptions {
  territory: Territory;
  host: string;
  /** Each control point listens here plus its `portOffset`. */
  port: number;
  /** By control point; any of the territory's. */
  stations: Record<string, Station>;
  /** How old a control block's stamp may be. 2,000 unless given. */
  controlLifeMs?: number;
  /** A pause of the process that is longer than this is a stall. 1,000 unless given. */
  stallMs?: number;
  /** On each port. 32, and 4 more for each unit, unless given. */
  maxConnections?: number;
  /** Told of whatever a station throws. */
  onError?: (error: unknown) => void;
}

export interface CodeLineServer {
  close(): Promise<void>;
}

export async function serveCodeLine(options: ServeOptions): Promise<CodeLineServer> {
  const { territory, host, stations, controlLifeMs = 2000, stallMs = 1000, onError = warn } = options;
  // A station that the territory does not have would otherwise go unserved in silence.
  for (const id of Object.keys(stations)) get(territory.controlPoints, id);

  const charts = chartsOf(territory);
  const answers = new AnswerCodec(territory);
  const clock = new RunClock(controlLifeMs, stallMs);
  const context = { fingerprint: fingerprintOf(territory), clock, answers, onError };
  const ports = new Map<number, Map<number, Unit>>();
  for (const chart of charts) {
    const { id, portOffset, unit } = chart.controlPoint;
    const station = find(stations, id);
    if (!station) continue;
    const port = options.port + portOffset;
    const units = ports.get(port) ?? new Map<number, Unit>();
    ports.set(port, units.set(unit, new StationUnit(chart, station, context)));
  }

  const listeners: Listener[] = [];
  const close = async () => {
    clock.stop();
    await Promise.all(listeners.map((listener) => listener.close()));
  };
  try {
    for (const [port, units] of ports) {
      const maxConnections = options.maxConnections ?? 32 + 4 * units.size;
      listeners.push(
        await listen({ host, port, units, maxConnections, frameTimeoutMs: controlLifeMs, onError }),
      );
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}
