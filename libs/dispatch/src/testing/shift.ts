// The describer and the alarms, polling a simulated railroad in virtual time: River LINE North, unless told otherwise.
//
// FLO1 --4N>-------------1SW--<2S-- MAIN --8N-2>------7SW--<8S-- SINGLE --2N>--1SW--3DR--<2S-2-- TK2 --2N-2>--9DR--1SW--3SW-------<2S-1-- BORD
// FLO2 --6N>------3SW---'                            /                           '--5DR--<2S-1-- TK1 --2N-1>--7DR--'      '--5DR--<2S-2-- ROB
// YARD --10N>-5DR--'-3SW-----<10S-- RUN ---8N>--7DR-'
import { Railroad, Random, tracksUnder } from '@highball/railroad';
import { addresseeOf, startingIn } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import {
  Roster,
  Annunciator,
  Describer,
  editTrain,
  emptyPicture,
  foresee,
  Translator,
  type Picture,
} from '..';

export class Shift {
  readonly railroad: Railroad;
  readonly events = [];
  /** Control points whose code line is cut. */
  readonly cut = new Set<string>();
  picture: Picture;
  readonly roster = new Roster();
  private translator: Translator;
  private describer: Describer;
  private annunciator: Annunciator;
  private readonly nextPollMs = {};
  private readonly random: Random;

  /** Each control point is polled every `pollMs` of real time or up to three times that, in no fixed order. */
  constructor(
    mode: string,
    private readonly pace = { speed: 1, pollMs: 100, seed: 1 },
    readonly territory = riverLineNorth(),
  ) {
    this.railroad = new Railroad(this.territory, { modes: startingIn(territory, mode) });
    this.picture = emptyPicture(territory);
    this.random = new Random(pace.seed);
    this.take([{ type: 'clock', speed: pace.speed }]);
    this.startOffice();
    this.wait(1 + (3 * pace.pollMs * pace.speed) / 1000);
  }

  get trains() {
    return Object.values(this.picture.trains);
  }

  /** As `id state`. */
  get alarms() {
    return Object.values(this.picture.alarms).map(
      ({ kind, objects, state }) => `${kind} ${objects.join('+')} ${state}`,
    );
  }

  get raised() {
    return this.events.filter(({ change }) => change === 'raised').map(({ alarm }) => alarm.text);
  }

  /** Every track that a name has been shown on, in order. */
  stepsOf(name: string) {
    const heads = this.events
      .filter(({ train }) => train?.name === name)
      .map(({ train }) => train.tracks.at(-1));
    return heads.filter((head, index) => head !== heads[index - 1]);
  }

  take(events) {
    this.events.push(...events);
    this.picture = foresee(this.picture, events);
  }

  edit(edit, train = this.trains[0]) {
    const edited = editTrain(this.territory, this.picture, train, edit, this.railroad.nowMs);
    if (typeof edited === 'string') throw new Error(edited);
    this.take([{ type: 'train', change: 'edited', train: edited }]);
    return this;
  }

  /** The office is off while `meanwhile` runs, and keeps only its picture. */
  restartOffice(meanwhile: () => void) {
    for (const id of Object.keys(this.territory.controlPoints)) this.take(this.translator.lost(id));
    this.describer = undefined;
    meanwhile();
    this.startOffice();
    return this;
  }

  place(train: string, track: string, heading, from?: string) {
    const trainClass = train.startsWith('F') ? 'freight' : 'passenger';
    expect(this.railroad.world.place({ train, class: trainClass, track, heading, from })).toBeUndefined();
    this.railroad.scan();
    return this;
  }

  fault(type, target: string, seconds?: number) {
    expect(this.railroad.fault({ type, target, seconds })).toBeUndefined();
    return this;
  }

  world(action: 'mend' | 'turn' | 'remove' | 'throwByHand' | 'clearInto', target: string, how?) {
    expect(this.railroad.world[action](target, how)).toBeUndefined();
    this.railroad.scan();
    return this;
  }

  /** Asks until the field accepts. */
  do(command) {
    for (let tries = 0; ; tries++) {
      let answer;
      this.railroad.control(addresseeOf(this.territory, command), command, (given) => (answer = given));
      while (!answer) this.wait(0.05);
      if (answer.outcome === 'accepted') return this;
      if (tries > 200) throw new Error(JSON.stringify(answer));
      this.wait(5);
    }
  }

  route(...texts: string[]) {
    for (const [entrance, exit] of texts.map((text) => text.split(' ')))
      this.do({ type: 'route', entrance, exit });
    return this;
  }

  /** Until the true train stands wholly on this track, or with none has left. */
  arrive(id: string, track?: string) {
    for (let waited = 0; waited < 2000; waited++) {
      const train = this.railroad.world.trains.find((each) => each.id === id && each.status !== 'gone');
      if (track ? train?.speedFps === 0 && tracksUnder(this.territory, train).join() === track : !train)
        return this;
      this.wait(1);
    }
    throw new Error(`${id} did not reach ${track}`);
  }

  /** Long enough, in real time, for every delay of the office's. */
  settle() {
    return this.wait(5 * this.pace.speed);
  }

  wait(seconds: number) {
    const { railroad, pace } = this;
    for (const endMs = railroad.nowMs + seconds * 1000; railroad.nowMs < endMs;) {
      railroad.advance(endMs);
      if (!this.describer) continue;
      for (const id of Object.keys(this.territory.controlPoints)) {
        if (railroad.nowMs < (this.nextPollMs[id] ?? 0)) continue;
        this.nextPollMs[id] = railroad.nowMs + pace.pollMs * pace.speed * (1 + this.random.below(200) / 100);
        this.poll(id);
      }
    }
    return this;
  }

  private startOffice() {
    this.translator = new Translator(this.territory, this.picture);
    this.describer = new Describer(
      this.territory,
      this.pace.pollMs,
      {
        ...this.picture,
        seq: this.events.length,
      },
      this.roster,
    );
    this.annunciator = new Annunciator(this.territory, this.pace.pollMs);
  }

  private poll(id: string) {
    const { nowMs } = this.railroad;
    const moment = { nowMs, realMs: nowMs / this.pace.speed };
    const shown = !this.cut.has(id) && this.railroad.indications(id);
    const changes = shown ? this.translator.heard(id, shown, nowMs) : this.translator.lost(id);
    this.take(changes);
    if (changes.length === 0 && id !== Object.keys(this.territory.controlPoints)[0]) return;
    this.take(this.describer.look(this.picture, moment));
    this.take(this.annunciator.look(this.picture, moment));
  }
}
