import { serveCodeLine } from '@highball/codeline';
import type { Announced, Clock } from '@highball/contracts';
import { instructorOf, type Instructor } from './instructor';
import { LiveRailroad, type RailroadSetup } from './live-railroad';
import { LocalPost, type Interlocking } from './local/local-post';
import { Pacer } from './pacer';
import { servePanels, type PanelOptions, type PanelServer } from './panel/server';
import { heardAt, radioOf } from './radio';
import { SavedClaims } from './saved-claims';

export interface FieldOptions extends RailroadSetup {
  host: string;
  port: number;
  /** Whether an office at this address may connect. Any may, unless given. */
  admits?: (peer: string) => boolean;
  speed: number;
  panel?: PanelOptions;
  /** The office goes by this field's clock, and so local records do too. Otherwise they go by the wall's. */
  keepsTime?: boolean;
}

export interface Field {
  clock: Clock;
  /** It carries on from its data folder, with every controller restarted. */
  resumed: boolean;
  panelUrl: string | undefined;
  instructor: Instructor;
  setSpeed: (speed: number) => void;
  announced: () => Announced[];
  close: () => Promise<void>;
}

/**
 * Serves every control point over Modbus/TCP, with the simulated railroad behind them. A field that can no
 * longer save its state throws and so ends its process: a dead controller is safe, and a forgetful one is not.
 */
export async function startField(options: FieldOptions): Promise<Field> {
  const { territory, host, port, speed, dataDir, keepsTime } = options;
  // The ports come first: a second field on them must stop before it touches the first one's data.
  let live: LiveRailroad | undefined = undefined;
  const saving = <T>(change: (railroad: LiveRailroad) => T) => {
    try {
      return live && change(live);
    } catch (error) {
      // The code line would log this and serve on. Nothing unsaved may be shown, even to the next request.
      live = undefined;
      process.nextTick(() => {
        throw error;
      });
      return undefined;
    }
  };
  const interlocking = (id: string): Interlocking => ({
    indications: () => live?.railroad.indications(id),
    control: async (control) => saving((railroad) => railroad.control(id, control)),
    explain: (entrance, exit) => live?.railroad.explain(entrance, exit),
    occupied: () => [...(live?.railroad.world.sense(id).occupied ?? [])],
    radio: radioOf(
      () => heardAt(territory, id, live?.railroad.cabReports() ?? []),
      (cutOut) => saving((railroad) => railroad.cutOut(cutOut)),
    ),
  });
  const nowMs = () => (keepsTime && live ? live.nowMs() : Date.now());
  const posts = Object.keys(territory.controlPoints).map(
    (id) => new LocalPost(id, interlocking(id), { territory, dataDir, nowMs }),
  );
  const stations = Object.fromEntries(posts.map((post) => [post.id, post]));
  const claims = dataDir === undefined ? undefined : new SavedClaims(dataDir);
  const codeLine = await serveCodeLine({ territory, host, port, stations, claims, admits: options.admits });
  let panels: PanelServer | undefined;
  const closePorts = async () => {
    await Promise.all([codeLine.close(), panels?.close()]);
  };
  try {
    panels = options.panel && (await servePanels(territory, posts, options.panel));
    live = new LiveRailroad(options);
  } catch (error) {
    await closePorts();
    throw error;
  }

  const { resumed, traffic } = live;
  const pacer = new Pacer(live, speed);
  return {
    clock: pacer,
    resumed,
    panelUrl: panels?.url,
    instructor: instructorOf(live),
    setSpeed: (rate) => pacer.setSpeed(rate),
    announced: () => traffic?.announced() ?? [],
    close: () => {
      pacer.stop();
      return closePorts();
    },
  };
}
