// The unusual events that the journal knows of by itself.
import { describeCommand, type Alarm, type DescribedTrain, type JournalEvent } from '@highball/contracts';
import type { Incident } from '@highball/contracts';
import { find } from '@highball/territory';
import { EQUIPMENT_NAMES } from '../words/trains';
import type { Scene } from './scene';

/** These hold every signal near them, and not only their own object. */
const FAR_REACHING = new Set(['code-line-down', 'link-down', 'out-of-correspondence', 'intrusion']);

export class Incidents {
  private readonly all: Incident[] = [];
  private readonly standing = new Map<string, { alarm: Alarm; incident: Incident }>();
  private readonly local: Set<string>;
  /** The trains that were on the railroad when each gap ended, by `seq`. */
  private readonly unwatched = new Map<number, string[]>();

  constructor(private readonly scene: Scene) {
    const { alarms, controlPoints, seq } = scene.opening.picture;
    this.local = new Set(Object.keys(controlPoints).filter((id) => controlPoints[id]?.local));
    for (const alarm of Object.values(alarms)) {
      if (alarm.state === 'unacknowledged' || alarm.state === 'acknowledged') this.raise(alarm, seq);
    }
  }

  take(event: JournalEvent): void {
    const { seq, time } = event;
    const tell = (text: string, trains: string[] = []) =>
      this.all.push({ seq, from: time, to: time, text, trains });
    if (event.gapSince !== undefined)
      this.unwatched.set(
        seq,
        this.namesOf(() => true),
      );

    // A restart that took time is told as a gap.
    if (event.type === 'office-started' && event.gapSince !== undefined && event.gapSince >= time) {
      tell('The office was restarted', this.unwatched.get(seq));
    } else if (event.type === 'alarm') {
      const { alarm, change } = event;
      if (change !== 'raised' && change !== 'cleared') return;
      const last = this.standing.get(alarm.alarmId);
      if (last) last.incident.to = time;
      this.standing.delete(alarm.alarmId);
      if (change === 'raised') this.raise(alarm, seq);
    } else if (event.type === 'train') {
      const { train, change, user } = event;
      for (const { alarm, incident } of this.standing.values()) {
        if (this.affects(alarm, train) && !incident.trains.includes(train.name))
          incident.trains.push(train.name);
      }
      if (change === 'cut-out') {
        const what = (train.cutOut ?? []).map((equipment) => EQUIPMENT_NAMES[equipment]).join(' and ');
        tell(`${user ?? 'The office'} recorded the ${what} of ${train.name} as cut out`, [train.name]);
      }
      if (change === 'removed' && user !== undefined)
        tell(`${user} removed the id ${train.name}`, [train.name]);
    } else if (event.type === 'outcome' && event.outcome === 'accepted') {
      const { command, user } = event;
      if (command.type !== 'call-on' && command.type !== 'release') return;
      const approach = find(this.scene.territory.signals, command.entrance)?.approach ?? '';
      const why = command.type === 'release' && command.reason ? `: “${command.reason}”` : '';
      tell(
        `${user} gave ${describeCommand(command)}${why}`,
        this.namesOf(({ tracks }) => tracks.includes(approach)),
      );
    } else if (event.type === 'control-point' && this.local.has(event.id) !== (event.local === true)) {
      if (event.local) this.local.add(event.id);
      else this.local.delete(event.id);
      tell(`${event.id} ${event.local ? 'went under' : 'came back from'} local control`);
    } else if (event.type === 'stray-removal' && event.verdict?.outcome === 'accepted') {
      tell(`${event.user} lifted an unexplained protection on ${event.target}: “${event.reason}”`);
    } else if (event.type === 'desk' && event.change === 'forced') {
      tell(`${event.user} forced the transfer of ${event.desk.name}: “${event.reason ?? ''}”`);
    }
  }

  list(): Incident[] {
    const gaps = this.scene.head().gaps.map((gap) => ({
      ...gap,
      text: 'Nothing was recorded: no office ran, or it could not write its journal',
      trains: this.unwatched.get(gap.seq) ?? this.namesOf(() => true),
    }));
    return [...this.all.filter(({ from, to }) => this.scene.touches(from, to)), ...gaps].sort((one, other) =>
      one.from.localeCompare(other.from),
    );
  }

  private raise(alarm: Alarm, seq: number): void {
    const trains = this.namesOf((train) => this.affects(alarm, train));
    const incident = { seq, from: alarm.raisedAt, text: alarm.text, trains };
    this.standing.set(alarm.alarmId, { alarm, incident });
    this.all.push(incident);
  }

  /** A train is affected if the alarm is about it, or it is on or faces what has failed. */
  private affects({ alarmId, kind, objects, controlPoints }: Alarm, train: DescribedTrain): boolean {
    if (alarmId === `${kind}:${train.trainId}`) return true;
    if (train.irregular?.kind === 'unexplained') return false;
    const { territory } = this.scene;
    const sensed = (id: string) => find(territory.controlPoints, id)?.senses ?? [];
    // A lost link stops the signals at both its ends.
    const peers =
      kind === 'link-down'
        ? controlPoints.flatMap((id) => find(territory.controlPoints, id)?.peers ?? [])
        : [];
    const tracks = FAR_REACHING.has(kind)
      ? [...objects, ...[...controlPoints, ...peers].flatMap(sensed)]
      : objects;
    return train.tracks.some((track) => tracks.includes(track));
  }

  private namesOf(chosen: (train: DescribedTrain) => boolean): string[] {
    return [...this.scene.trains.values()].filter(chosen).map(({ name }) => name);
  }
}
