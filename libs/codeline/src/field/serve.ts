import { find, get, type Territory } from '@highball/territory';
import { AnswerCodec } from '../map/answers';
import { chartsOf } from '../map/chart';
import { ProtectionCodec } from '../map/protections';
import { fingerprintOf } from '../map/registers';
import { writesCoils } from '../modbus/functions';
import { answer, listen, type Listener, type Relay, type Unit } from '../modbus/server';
import { warn } from '../warn';
import type { ClaimStore } from './fence';
import { RunClock } from './run-clock';
import { StationUnit, type Station } from './unit';

export interface ServeOptions {
  territory: Territory;
  host: string;
  /** Each control point listens here plus its `portOffset`. */
  port: number;
  /** Whether a peer at this address may connect. Any may, unless given. */
  admits?: ((peer: string) => boolean) | undefined;
  /** By control point; any of the territory's. */
  stations: Record<string, Station>;
  /** By control point: units on these ports whose stations are in other processes. */
  relays?: Record<string, Relay>;
  /** Without one, a restart forgets which office has claimed. */
  claims?: ClaimStore | undefined;
  /** False if another process has the port, and passes the requests on to `answer`. */
  listens?: boolean;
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
  /** A station's response to a request that was relayed to it; undefined while it is dark. */
  answer(controlPoint: string, request: Buffer): Buffer | undefined;
  close(): Promise<void>;
}

export async function serveCodeLine(options: ServeOptions): Promise<CodeLineServer> {
  const {
    territory,
    host,
    admits,
    stations,
    claims,
    relays = {},
    listens = true,
    controlLifeMs = 2000,
    stallMs = 1000,
    onError = warn,
  } = options;
  // A station that the territory does not have would otherwise go unserved in silence.
  for (const id of Object.keys({ ...stations, ...relays })) get(territory.controlPoints, id);

  const charts = chartsOf(territory);
  const answers = new AnswerCodec(territory);
  const protections = new ProtectionCodec(territory);
  const clock = new RunClock(controlLifeMs, stallMs);
  const context = { fingerprint: fingerprintOf(territory), clock, answers, protections, claims, onError };
  const served = new Map<string, Unit>();
  const ports = new Map<number, Map<number, Unit | Relay>>();
  for (const chart of charts) {
    const { id, portOffset, unit } = chart.controlPoint;
    const [station, relay] = [find(stations, id), find(relays, id)];
    if (station) served.set(id, new StationUnit(chart, station, context));
    const target = served.get(id) ?? (relay && withoutLateCoils(relay, clock));
    if (!target || !listens) continue;
    const port = options.port + portOffset;
    const units = ports.get(port) ?? new Map<number, Unit | Relay>();
    ports.set(port, units.set(unit, target));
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
        await listen({ host, port, admits, units, maxConnections, frameTimeoutMs: controlLifeMs, onError }),
      );
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { answer: (id, request) => answer(request, served.get(id), { onError }), close };
}

/** A bare coil has no stamp, so the unit that it is for could not tell that it had waited out a stall here. */
function withoutLateCoils(relay: Relay, clock: RunClock): Relay {
  return (request, reply) => {
    if (!writesCoils(request) || !clock.isCatchingUp()) relay(request, reply);
  };
}
