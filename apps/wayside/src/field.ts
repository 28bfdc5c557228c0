import { serveCodeLine, type Station } from '@highball/codeline';
import type { Clock, Control, Departure } from '@highball/contracts';
import { LiveRailroad, type RailroadSetup } from './live-railroad';
import { Pacer } from './pacer';

export interface FieldOptions extends RailroadSetup {
  host: string;
  port: number;
  speed: number;
}

export interface Field {
  clock: Clock;
  /** It carries on from its data folder, with every controller restarted. */
  resumed: boolean;
  setSpeed: (speed: number) => void;
  departures: () => Departure[];
  close: () => Promise<void>;
}

const DEPARTURES_SHOWN = 4;

/**
 * Serves every control point over Modbus/TCP, with the simulated railroad behind them. A field that can no
 * longer save its state throws and so ends its process: a dead controller is safe, and a forgetful one is not.
 */
export async function startField(options: FieldOptions): Promise<Field> {
  const { territory, host, port, speed } = options;
  // The ports come first: a second field on them must stop before it touches the first one's data.
  let live: LiveRailroad | undefined = undefined;
  const take = (id: string, control: Control) => {
    try {
      return live?.control(id, control);
    } catch (error) {
      // The code line would log this and serve on. Nothing unsaved may be shown, even to the next request.
      live = undefined;
      process.nextTick(() => {
        throw error;
      });
      return undefined;
    }
  };
  const station = (id: string): Station => ({
    indications: () => live?.railroad.indications(id),
    control: async (control) => take(id, control),
  });
  const stations = Object.fromEntries(Object.keys(territory.controlPoints).map((id) => [id, station(id)]));
  const codeLine = await serveCodeLine({ territory, host, port, stations });
  try {
    live = new LiveRailroad(options);
  } catch (error) {
    await codeLine.close();
    throw error;
  }

  const { resumed, traffic } = live;
  const pacer = new Pacer(live, speed);
  return {
    clock: pacer,
    resumed,
    setSpeed: (rate) => pacer.setSpeed(rate),
    departures: () => traffic?.departures(DEPARTURES_SHOWN) ?? [],
    close: () => {
      pacer.stop();
      return codeLine.close();
    },
  };
}
