import type { PredictedConflict } from '@highball/contracts';
import { forecasting, TRIPS_AHEAD_MS, type AdviceSituation, type Prediction } from '@highball/planning';
import { Injectable } from '@nestjs/common';
import { Present } from '../record/present';
import { Timetable } from '../timetable/timetable';
import { inSlices } from './slices';

/** A timetable with no trip this near to now has run out, or is for other dates. */
const NEAR_MS = 3 * 86_400_000;

/** What the trains will do from now on. */
@Injectable()
export class Forecast {
  private told: PredictedConflict[] = [];

  constructor(
    private readonly present: Present,
    private readonly timetable: Timetable,
  ) {}

  situation(): AdviceSituation {
    const { shown: picture, timeMs: nowMs } = this.present;
    const expected = this.timetable.expected(nowMs, TRIPS_AHEAD_MS);
    return {
      picture,
      nowMs,
      trips: [
        ...Object.values(picture.trains).flatMap((train) => this.timetable.tripOf(train) ?? []),
        ...expected,
      ],
      overdue: expected.filter(({ entersMs }) => entersMs <= nowMs),
      timetableFault: this.timetableFault(nowMs),
    };
  }

  /** A conflict that was told last time stays until it has clearly gone. */
  async of(situation: AdviceSituation): Promise<Prediction> {
    const prediction = await inSlices(forecasting(this.present.territory, situation, this.told));
    this.told = prediction.conflicts;
    return prediction;
  }

  private timetableFault(nowMs: number): string | undefined {
    if (this.timetable.trouble !== undefined)
      return 'The timetable has a fault, so trains may be missing from it.';
    const known = this.timetable.between(nowMs, nowMs + NEAR_MS).some((trip) => trip.class === 'passenger');
    return known ? undefined : 'No timetable tells which passenger trains are coming.';
  }
}
