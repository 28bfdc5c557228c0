// Connects one controller to the track, to its peers and to the code line.
import { serveCodeLine, type CodeLineServer } from '@highball/codeline';
import { get, type Territory } from '@highball/territory';
import { LocalPost, type Interlocking } from '../local/local-post';
import { servePanels, type PanelOptions, type PanelServer } from '../panel/server';
import { radioOf } from '../radio';
import { SavedClaims } from '../saved-claims';
import type { Channel } from './channel';
import { ControllerStore } from './controller-store';
import { Line, takeCalls, termsOf, TRACK, type Call, type LineEvents, type Operator } from './exchange';
import { LiveController } from './live-controller';
import { FromTrack, VitalMessage } from './messages';
import { answerRelayed, relayOver } from './relay';
import type { Settings } from './settings';

export interface ControllerOptions {
  territory: Territory;
  controlPoint: string;
  settings: Settings;
  /** Without one, a restart loses its state, and it stays dark on any railroad that it has worked. */
  dataDir?: string;
  panel?: PanelOptions;
  /** The field's first Modbus port, and its address. */
  host: string;
  port: number;
  /** Whether an office at this address may connect. Any may, unless given. */
  admits?: (peer: string) => boolean;
  onNotice: (text: string) => void;
}

export interface RunningController {
  /** The control point whose process listens on this one's Modbus port. */
  portOwner: string;
  panelUrl: string | undefined;
  close: () => Promise<void>;
}

/** A controller that cannot save its state throws, and so ends its process. */
export async function startController(options: ControllerOptions): Promise<RunningController> {
  const running = new ControllerProcess(options);
  try {
    await running.start();
  } catch (error) {
    await running.close();
    throw error;
  }
  return { portOwner: running.portOwner, panelUrl: running.panels?.url, close: () => running.close() };
}

class ControllerProcess {
  readonly portOwner: string;
  panels: PanelServer | undefined;
  private readonly id: string;
  /** The control points on its Modbus port. The first listens for them all. */
  private readonly units: string[];
  private readonly lines: Line[] = [];
  private live: LiveController | undefined;
  private track: Line | undefined;
  private codeLine: CodeLineServer | undefined;
  private stopCalls: (() => void) | undefined;

  constructor(private readonly options: ControllerOptions) {
    const { controlPoints } = options.territory;
    const { id, portOffset } = get(controlPoints, options.controlPoint);
    this.id = id;
    this.units = Object.values(controlPoints).flatMap((other) =>
      other.portOffset === portOffset ? other.id : [],
    );
    this.portOwner = get(this.units, 0);
  }

  async start(): Promise<void> {
    const { id, options } = this;
    const { territory, settings, host, port } = options;
    // The ports come first: a second process on them must stop before it touches the first one's data.
    this.stopCalls = await takeCalls(
      id,
      get(settings.controlPoints, id),
      termsOf(territory, settings),
      this.operator,
    );
    const listens = this.portOwner === id;
    const relays = (listens ? this.units.slice(1) : []).map(
      (unit) => [unit, relayOver((events) => this.dial(unit, 'code-line', events))] as const,
    );
    const interlocking: Interlocking = {
      indications: () => this.ifOnTrack()?.indications(),
      control: async (control) => this.ifOnTrack()?.control(control),
      explain: (entrance, exit) => this.ifOnTrack()?.explain(entrance, exit),
      occupied: () => this.ifOnTrack()?.occupied() ?? [],
      radio: radioOf(
        () => this.ifOnTrack()?.cabs ?? [],
        (cutOut) => this.ifOnTrack()?.cutOuts.push(cutOut),
      ),
    };
    const post = new LocalPost(id, interlocking, { territory, dataDir: options.dataDir, nowMs: Date.now });
    this.codeLine = await serveCodeLine({
      territory,
      host,
      port,
      listens,
      admits: options.admits,
      stations: { [id]: post },
      claims:
        options.dataDir === undefined ? undefined : new SavedClaims(options.dataDir, id, options.onNotice),
      relays: Object.fromEntries(relays),
    });
    this.panels = options.panel && (await servePanels(territory, [post], options.panel));

    const store = new ControllerStore(options.dataDir, territory, id);
    const peers = new Map(
      get(territory.controlPoints, id).peers.map((peer) => [peer, this.dial(peer, 'vital')]),
    );
    const live = new LiveController(territory, id, store, (message) =>
      peers.get(message.envelope.to)?.send(message),
    );
    this.live = live;
    this.track = this.dial(TRACK, 'track', {
      onOpen: (channel) => this.followTrack(channel, live, store),
      onClose: () => {
        live.leave();
        options.onNotice(`${id} has lost the track, and is dark until it is back.`);
      },
    });
  }

  async close(): Promise<void> {
    this.stopCalls?.();
    for (const line of this.lines) line.close();
    await Promise.all([this.codeLine?.close(), this.panels?.close()]);
  }

  /** Looks at the clock each time, as after a freeze a request may be read before any timer has run. */
  private ifOnTrack(): LiveController | undefined {
    return this.track?.checkAlive() ? this.live : undefined;
  }

  private followTrack(channel: Channel, live: LiveController, store: ControllerStore): void {
    const { id, options } = this;
    let joined = false;
    channel.receive(FromTrack, (message) => {
      if (message.type === 'scan') {
        if (joined) channel.send(live.scan(message));
        return;
      }
      const objection = store.objection(message);
      if (objection !== undefined) {
        options.onNotice(`${id} stays dark: ${objection}`);
        return;
      }
      options.onNotice(
        store.kept
          ? `${id} has restarted: signals stay at Stop and locks are held for ${options.territory.timing.timeLockingS} s.`
          : `${id} has joined a new railroad.`,
      );
      joined = true;
      channel.send({ revision: live.join(message) });
    });
  }

  private readonly operator: Operator = ({ from, service }) => {
    if (service === 'code-line' && from === this.portOwner)
      return (channel) => answerRelayed(channel, (request) => this.codeLine?.answer(this.id, request));
    if (service !== 'vital' || !get(this.options.territory.controlPoints, this.id).peers.includes(from))
      return undefined;
    return (channel) =>
      channel.receive(VitalMessage, (message) => {
        if (message.envelope.from === from) this.ifOnTrack()?.receive(message);
      });
  };

  private dial(to: string, service: Call['service'], events: Omit<LineEvents, 'onNotice'> = {}): Line {
    const { territory, settings, onNotice } = this.options;
    const address = to === TRACK ? settings.track : get(settings.controlPoints, to);
    const line = new Line({ from: this.id, to, service }, address, termsOf(territory, settings), {
      ...events,
      onNotice,
    });
    this.lines.push(line);
    return line;
  }
}
