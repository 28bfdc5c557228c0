import { scheduleAt } from '@highball/dispatch';
import type { Desk } from '../browser/support/desk';

/** Works the reference territory's timetable through the API, one train at a time. */
export class Robot {
  private sent = 0;

  constructor(
    private readonly desk: Desk,
    private readonly territory,
  ) {}

  command(command: object) {
    return this.desk.send('POST', 'commands', { id: `soak-${++this.sent}`, ...command });
  }

  /** No route is set, and no train is between the edges. */
  isIdle({ objects }) {
    return (
      objects.ETS.state !== 'changing' &&
      this.territory.zones.ETS.tracks.every((id) => objects[id].state === 'clear' && !objects[id].lined)
    );
  }

  async work(state) {
    for (const { reminderId } of state.reminders) {
      await this.desk.send('POST', `reminders/${encodeURIComponent(reminderId)}/acknowledge`);
    }
    if (!this.isIdle(state)) return;
    const mode = state.objects.ETS.state;
    const truth = await this.desk.get('demo/instructor');
    const waiting = [
      { track: 'FLO1', entrance: 'CP211.4N', exit: 'BORD', modes: '12' },
      { track: 'BORD', entrance: 'CP269.2S-1', exit: 'FLO2', modes: '12' },
      { track: 'YARD', entrance: 'CP211.10N', exit: 'ROB', modes: '3' },
    ]
      .filter(({ modes }) => modes.includes(mode))
      .filter(({ track, entrance }) => this.faces(truth, track, entrance));
    const due = this.modeDue(state.time);
    // Passenger trains must be out of the way before the freight mode.
    if (due !== mode && (due !== '3' || waiting.length === 0)) {
      if (mode === '3') await this.desk.send('POST', 'confirmations', { zone: 'ETS', mode });
      await this.command({ type: 'mode', zone: 'ETS', mode: due });
      return;
    }
    const next = waiting.find(({ exit }) => state.objects[exit].state === 'clear');
    if (!next) return;
    await this.command({
      type: mode === '2' ? 'route' : 'through-route',
      entrance: next.entrance,
      exit: next.exit,
    });
  }

  /** A train on an edge track may as well be on its way out, and the simulation knows which. */
  private faces({ trains }, track: string, entrance: string) {
    const { governs } = this.territory.signals[entrance];
    return trains.some(({ tracks, heading }) => tracks.includes(track) && heading === governs);
  }

  private modeDue(time: string) {
    return scheduleAt(this.territory.zones.ETS, this.territory.timeZone, Date.parse(time)).due;
  }
}
