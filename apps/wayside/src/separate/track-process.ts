// Serves the simulated railroad to controllers that run as separate processes.
import { find } from '@highball/territory';
import { Pacer } from '../pacer';
import type { Channel } from './channel';
import { takeCalls, termsOf, TRACK } from './exchange';
import { LiveTrack, type TrackSetup } from './live-track';
import { Join, ScanOutputs } from './messages';
import type { Settings } from './settings';

export interface TrackOptions extends TrackSetup {
  settings: Settings;
  speed: number;
  onNotice: (text: string) => void;
}

export interface RunningTrack {
  /** It carries on from its data folder. */
  resumed: boolean;
  close: () => void;
}

export async function startTrack(options: TrackOptions): Promise<RunningTrack> {
  const { territory, settings, onNotice } = options;
  // The port comes first: a second track on it must stop before it touches the first one's data.
  const stopCalls = await takeCalls(
    TRACK,
    settings.track,
    termsOf(territory, settings),
    ({ from, service }) =>
      service === 'track' && find(territory.controlPoints, from)
        ? (channel) => serve(from, channel)
        : undefined,
  );
  let track: LiveTrack;
  try {
    track = new LiveTrack(options);
  } catch (error) {
    stopCalls();
    throw error;
  }
  const pacer = new Pacer(track, options.speed);

  function serve(id: string, channel: Channel): void {
    const { stage } = track;
    channel.receive(Join, ({ revision }) => {
      track.noteRevision(id, revision);
      stage.connect(id, (inputs) => channel.send(inputs));
      onNotice(`${id} is connected.`);
      channel.onClose = () => {
        stage.disconnect(id);
        onNotice(`${id} is dark: its signals are at Stop, and its machines have no power.`);
      };
      channel.receive(ScanOutputs, (outputs) => {
        track.noteRevision(id, outputs.revision);
        stage.takeOutputs(id, outputs);
        pacer.resume();
      });
    });
    channel.send(track.welcome(id));
  }

  return {
    resumed: track.resumed,
    close: () => {
      pacer.stop();
      stopCalls();
    },
  };
}
