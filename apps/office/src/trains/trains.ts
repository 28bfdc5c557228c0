import type { DescribedTrain, Equipment, NewTrain, TrainChange, TrainEdit } from '@highball/contracts';
import { Describer, editTrain, nameTrain } from '@highball/dispatch';
import { find, ownerOf } from '@highball/territory';
import { ConflictException, Inject, Injectable, NotFoundException } from '@nestjs/common';
import { Desks } from '../desks/desks';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Moments } from '../watch/moments';

@Injectable()
export class Trains {
  private made: Describer | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly moments: Moments,
    private readonly desks: Desks,
  ) {}

  look(): undefined {
    this.describer.naming.announced = this.options.demo?.announced?.() ?? [];
    this.recorder.note(
      this.describer.look(this.recorder.ahead, this.moments.now(), this.options.demo?.departures()),
    );
  }

  name(user: string, given: NewTrain): Promise<DescribedTrain> {
    const { territory, clock } = this.options;
    this.requireDesk(user, [given.track]);
    const trainId = this.describer.naming.newId();
    return this.record(
      user,
      'named',
      nameTrain(territory, this.recorder.ahead, trainId, given, clock.nowMs()),
    );
  }

  edit(user: string, trainId: string, edit: TrainEdit): Promise<DescribedTrain> {
    const { territory, clock } = this.options;
    const train = this.held(user, trainId);
    if (edit.track !== undefined) this.requireDesk(user, [edit.track]);
    return this.record(user, 'edited', editTrain(territory, this.recorder.ahead, train, edit, clock.nowMs()));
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
    return (this.made ??= new Describer(this.options.territory, this.options.pollMs, this.recorder.picture));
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
    await this.recorder.record([{ type: 'train', change, train, user }]);
    return train;
  }
}
