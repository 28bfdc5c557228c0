import type { Listening } from '@highball/codeline';
import {
  explainRefusal,
  type CabReport,
  type CabView,
  type CutOutAnswer,
  type DescribedTrain,
  type Equipment,
} from '@highball/contracts';
import { EQUIPMENT_NAMES, headOf, iso, type Condition } from '@highball/dispatch';
import { find, get, ownerOf } from '@highball/territory';
import { ConflictException, Inject, Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { Field } from '../field/field';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Trains } from '../trains/trains';
import { Airwaves, type Heard } from './airwaves';
import { cabConditions } from './cab-conditions';

const LISTEN_MS = 1000;
const CONFIRM_MS = 3000;
const CONFIRM_STEP_MS = 100;

/** The office's end of the train radio. Nothing that is heard on it moves a switch or a signal. */
@Injectable()
export class Cabs {
  private readonly airwaves = new Airwaves();
  private readonly listenedMs = new Map<string, number>();
  private round: { controlPoints: object; nextMs: number } | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly field: Field,
    private readonly trains: Trains,
  ) {}

  look(): Promise<void>[] {
    if (!this.options.territory.cabSignals) return [];
    const wallMs = performance.now();
    const { controlPoints } = this.recorder.ahead;
    // One that has just come up is heard at once, before the alarms that it had could clear.
    if (this.round?.controlPoints === controlPoints && wallMs < this.round.nextMs) return [];
    const work = Object.entries(controlPoints).flatMap(([id, { codeLine }]) => {
      if (codeLine === 'down') this.listenedMs.delete(id);
      if (codeLine === 'down' || wallMs - (this.listenedMs.get(id) ?? -Infinity) < LISTEN_MS) return [];
      this.listenedMs.set(id, wallMs);
      return this.listen(id, 'news');
    });
    this.round = { controlPoints, nextMs: Math.min(...this.listenedMs.values()) + LISTEN_MS };
    return work;
  }

  conditions(): Condition[] {
    const all = this.airwaves.all();
    if (all.length === 0) return [];
    const { described } = this;
    const named = new Map(described.map((train) => [this.airwaves.of(train, described), train]));
    return all.flatMap((heard) => cabConditions(heard, named.get(heard)));
  }

  async view(trainId: string): Promise<CabView> {
    const heard = await this.hear(this.trains.find(trainId));
    if (typeof heard === 'string') return { status: 'absent', reason: heard };
    const last = { report: heard.report, heardAt: iso(heard.atMs) };
    return heard.missed
      ? { status: 'old', reason: 'The train cannot be heard now. This is its last report.', ...last }
      : { status: 'live', ...last };
  }

  /** The record comes first, and stands whatever the radio does: a crew can be told by word of mouth. */
  async cutOut(user: string, trainId: string, equipment: Equipment): Promise<CutOutAnswer> {
    const held = this.trains.held(user, trainId);
    const what = EQUIPMENT_NAMES[equipment];
    const { cabSignals, acses, name } = this.options.territory;
    if (!(equipment === 'acses' ? acses : cabSignals)) throw new ConflictException(`${name} has no ${what}.`);
    const heard = await this.hear(held);
    const report = typeof heard === 'string' || heard.missed ? undefined : heard.report;
    if (report && !report.equipment[equipment]) throw new ConflictException(`That train carries no ${what}.`);

    const train = await this.trains.cutOut(user, trainId, equipment);
    const recorded = `Recorded for ${train.name}: ${what} cut out.`;
    const told = report ? await this.tell(report, equipment) : typeof heard === 'string' ? heard : UNHEARD;
    if (typeof told === 'string') {
      const text = `${recorded} The train has not confirmed it. ${told} Tell its crew, and send it again.`;
      return { train, confirmed: false, text };
    }
    const limitMph = Math.round(told.enforcedMph);
    const text = `${recorded} The train has confirmed it, and its limit is now ${limitMph} mph.`;
    return { train, confirmed: true, limitMph, text };
  }

  private get described(): DescribedTrain[] {
    return Object.values(this.recorder.ahead.trains);
  }

  /** Gives the report that confirms it, or why there is none. */
  private async tell({ train, track }: CabReport, equipment: Equipment): Promise<CabReport | string> {
    const answer = await this.field.cutOut({ track, equipment });
    if (answer.outcome === 'refused') return explainRefusal(answer.refusal);
    const endMs = performance.now() + CONFIRM_MS;
    do {
      // It may have run on to the next control point.
      await Promise.all(
        Object.keys(this.options.territory.controlPoints).map((id) => this.listen(id, 'news')),
      );
      const report = this.airwaves.all().find((heard) => heard.report.train === train)?.report;
      if (report?.equipment[equipment] === 'cut-out') return report;
      await sleep(CONFIRM_STEP_MS);
    } while (performance.now() < endMs);
    return 'It did not answer.';
  }

  /** Gives the reason if there is no report. */
  private async hear(train: DescribedTrain): Promise<Heard | string> {
    const { territory, points } = this.options;
    if (!territory.cabSignals) return `${territory.name} has no cab signals.`;
    if (points) return 'Controllers that give only plain bits have no train radio.';
    const owners = new Set(train.tracks.map((track) => ownerOf(territory, track)));
    await Promise.all([...owners].map((id) => this.listen(id, 'all')));
    const now = find(this.recorder.ahead.trains, train.trainId) ?? train;
    let heard = this.airwaves.of(now, this.described);
    if (typeof heard === 'object' && (heard.missed || !owners.has(heard.controlPoint))) {
      // Its head may have run on to the next control point.
      const { peers } = get(territory.controlPoints, ownerOf(territory, headOf(now)));
      await Promise.all(peers.map((id) => this.listen(id, 'all')));
      heard = this.airwaves.of(now, this.described);
    }
    if (heard === 'ambiguous')
      return `There is more than one train on ${headOf(now)}. Give this one the name that its crew gives.`;
    return heard ?? `No train is heard on ${headOf(now)}. It may be unequipped, or its radio out of reach.`;
  }

  private async listen(controlPoint: string, wanted: Listening): Promise<void> {
    const reports = await this.field.listen(controlPoint, wanted);
    this.airwaves.take(controlPoint, reports, this.options.clock.nowMs(), performance.now());
  }
}

const UNHEARD = 'It cannot be heard now.';
