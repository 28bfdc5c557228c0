import type { DescribedTrain, Equipment, NewTrain, TrainChange, TrainEdit } from '@highball/contracts';
import { Describer, editTrain, exitsFor, headOf, nameTrain, putOnTrip, UNBOUND } from '@highball/dispatch';
import { find, ownerOf } from '@highball/territory';
import { ConflictException, Inject, Injectable, NotFoundException } from '@nestjs/common';
import { Desks } from '../desks/desks';
import { badField } from '../http/input';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { Timetable } from '../timetable/timetable';
import { OPTIONS } from '../tokens';
import { Moments } from '../watch/moments';

const MOST_EXITS_LISTED = 16;
/** In a flood the describer has hundreds of occupancies to go over, and so rests between its looks. */
const FLOOD_REST_MS = 150;

@Injectable()
export class Trains {
  private made: Describer | undefined;
  private restsUntilMs = 0;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly moments: Moments,
    private readonly desks: Desks,
    private readonly timetable: Timetable,
  ) {}

  look(): undefined {
    const moment = this.moments.now();
    if (moment.realMs < this.restsUntilMs) return;
    this.describer.naming.announced = this.options.demo?.announced?.() ?? [];
    this.recorder.note(this.describer.look(this.recorder.ahead, moment));
    if (this.describer.flooded) this.restsUntilMs = moment.realMs + FLOOD_REST_MS;
  }

  name(user: string, given: NewTrain): Promise<DescribedTrain> {
    const { territory, clock } = this.options;
    this.requireDesk(user, [given.track]);
    const trainId = this.describer.naming.newId();
    const named = nameTrain(territory, this.recorder.ahead, trainId, given, clock.nowMs());
    return this.record(user, 'named', this.booked(named, given));
  }

  edit(user: string, trainId: string, edit: TrainEdit): Promise<DescribedTrain> {
    const { territory, clock } = this.options;
    const held = this.held(user, trainId);
    if (edit.track !== undefined) this.requireDesk(user, [edit.track]);
    const train = edit.tripId === null ? this.offItsTrip(held) : held;
    const edited = editTrain(territory, this.recorder.ahead, train, edit, clock.nowMs());
    return this.record(user, 'edited', this.booked(edited, edit));
  }

  /** It gives up the trip's name too, for the train that really runs it. */
  private offItsTrip(train: DescribedTrain): DescribedTrain {
    if (train.tripId === undefined) return train;
    const borrowed = this.timetable.tripOf(train)?.name === train.name;
    const trains = Object.values(this.recorder.ahead.trains);
    return {
      ...train,
      ...UNBOUND,
      name: borrowed ? this.describer.naming.automatic(train.class, trains) : train.name,
    };
  }

  /** A trip's name puts a train on that trip. An exit must lie ahead of it. */
  private booked(edited: DescribedTrain | string, edit: TrainEdit): DescribedTrain | string {
    if (typeof edited === 'string') return edited;
    const { territory, clock } = this.options;
    const trip = edit.name && edit.tripId !== null && this.timetable.roster.named(edit.name, clock.nowMs());
    let train: DescribedTrain | string = edited;
    if (trip && trip.id !== edited.tripId) {
      const runner = Object.values(this.recorder.ahead.trains).find(({ tripId }) => tripId === trip.id);
      if (runner) return `${runner.name} is running the trip ${trip.name}. Take it off that trip first.`;
      train = putOnTrip(territory, edited, trip, edit);
    }
    if (typeof train === 'string' || train.exit === undefined || train.exit === headOf(train)) return train;
    if (!edit.exit && edit.heading === undefined && edit.track === undefined) return train;
    const exits = exitsFor(territory, train);
    if (exits.includes(train.exit)) return train;
    // It has been turned or moved, and what it was bound for now lies behind it.
    if (!edit.exit) return { ...train, exit: undefined };
    const listed = exits.slice(0, MOST_EXITS_LISTED).join(', ');
    const mend = listed ? `It can reach ${listed}.` : 'Nothing lies ahead of it: change its direction.';
    throw badField('exit', `${train.name} cannot reach ${edit.exit} from ${headOf(train)}. ${mend}`);
  }

  async remove(user: string, trainId: string): Promise<void> {
    await this.record(user, 'removed', this.held(user, trainId));
  }

  /** What is already on record is not logged again. */
  async cutOut(user: string, trainId: string, equipment: Equipment): Promise<DescribedTrain> {
    const train = this.held(user, trainId);
    const { cutOut = [] } = train;
    if (cutOut.includes(equipment)) return train;
    return this.record(user, 'cut-out', { ...train, cutOut: [...cutOut, equipment] });
  }

  /** The train, if it is on this user's desk. */
  held(user: string, trainId: string): DescribedTrain {
    const train = this.find(trainId);
    this.requireDesk(user, train.tracks);
    return train;
  }

  /** Made at first use, once the journal has been read. */
  private get describer(): Describer {
    return (this.made ??= new Describer(
      this.options.territory,
      this.options.pollMs,
      this.recorder.picture,
      this.timetable.roster,
    ));
  }

  private requireDesk(user: string, tracks: string[]): void {
    this.desks.require(
      user,
      tracks.map((track) => ownerOf(this.options.territory, track)),
    );
  }

  find(trainId: string): DescribedTrain {
    const train = find(this.recorder.ahead.trains, trainId);
    if (train) return train;
    throw new NotFoundException('trainId: There is no such train now. Use an id from GET /api/v1/state.');
  }

  private async record(
    user: string,
    change: TrainChange,
    train: DescribedTrain | string,
  ): Promise<DescribedTrain> {
    if (typeof train === 'string') throw new ConflictException(train);
    const event = { type: 'train', change, train, user } as const;
    await this.recorder.record([event]);
    this.timetable.roster.take(event);
    return train;
  }
}
