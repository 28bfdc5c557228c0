// Segments from a territory, with the traffic, meets and passes that were counted on it.
import { TrainClass } from '@highball/contracts';
import { InputError, type Problem } from '@highball/documents';
import {
  FEET_PER_MILE,
  get,
  gradePercent,
  limitsOn,
  permanentMph,
  type Territory,
} from '@highball/territory';
import { retardationMphPerS } from './equations';
import { GIVEN, type Corridor, type Encounter, type Given, type RiskSegment } from './model';
import { pairsOf, type Pair, type Stretch } from './stretches';
import type { Movements, Visit } from './visits';

/** The first two trains of this sort that were side by side, and how often that happened. */
interface Tally {
  kind: Encounter['kind'];
  own: Visit;
  other: Visit;
  count: number;
}

/** Both lists are in order of time. Trains of which one has no known heading are taken to meet. */
function tally(visits: Visit[], others: Visit[]): Tally[] {
  const tallies = new Map<string, Tally>();
  let first = 0;
  for (const own of visits) {
    while (first < others.length && get(others, first).toS <= own.fromS) first++;
    for (let index = first; index < others.length && get(others, index).fromS < own.toS; index++) {
      const other = get(others, index);
      if (other.toS <= own.fromS || other.train === own.train) continue;
      const kind = own.heading !== undefined && own.heading === other.heading ? 'pass' : 'meet';
      const key = [kind, own.class, other.class, other.heading].join();
      tallies.set(key, { kind, own, other, count: (tallies.get(key)?.count ?? 0) + 1 });
    }
  }
  return [...tallies.values()];
}

class Survey {
  /** By message, so that each is told once. */
  readonly problems = new Map<string, Problem>();
  private readonly visits = new Map<string, Visit[]>();

  constructor(
    private readonly territory: Territory,
    private readonly movements: Movements,
    private readonly given: Given,
  ) {
    for (const track of Object.keys(territory.tracks)) this.visits.set(track, []);
    for (const visit of movements.visits.toSorted((one, other) => one.fromS - other.fromS)) {
      const list = this.visits.get(visit.track);
      if (list) list.push(visit);
      else
        this.report(
          `Trains ran on ${visit.track}, which ${territory.id} does not have.`,
          'Give the territory on which they ran.',
        );
    }
  }

  segmentsOf(pair: Pair): RiskSegment[] {
    const tallies = tally(this.on(pair.track), this.on(pair.adjacent));
    return pair.stretches.map((stretch) => this.segment(pair, stretch, tallies));
  }

  private segment(pair: Pair, stretch: Stretch, tallies: Tally[]): RiskSegment {
    const { territory } = this;
    const { track, adjacent } = pair;
    const { fromMilepost: from, toMilepost: to, centers } = stretch;
    const traffic = TrainClass.options.flatMap((each) => {
      const trainsPerDay =
        this.on(track).filter((visit) => visit.class === each).length / this.movements.days;
      return trainsPerDay > 0
        ? [{ class: each, trainsPerDay, derailmentsPerTrainMile: this.need(`${each}Rate`) }]
        : [];
    });
    const seen = TrainClass.options.filter((each) => this.on(adjacent).some((visit) => visit.class === each));
    const speeds = (seen.length > 0 ? seen : TrainClass.options).flatMap((each) =>
      Object.values(territory.headings).map((heading) =>
        permanentMph(territory, each, adjacent, from, to, heading),
      ),
    );
    const centersFt = centers?.feet ?? this.given.centers;
    if (centersFt === undefined)
      this.report(
        territory.trackCenters === undefined
          ? `${territory.name} gives no track centers.`
          : `No track centers are given for ${[track, adjacent].sort().join(' and ')} from MP ${from} to ${to}.`,
        'Add them to the territory\'s "trackCenters", or give --centers in feet.',
      );
    return {
      name: `${track} toward ${adjacent}`,
      fromMilepost: from,
      toMilepost: to,
      centersFt: centersFt ?? NaN,
      traffic,
      encounters: tallies.map((each) => this.encounter(pair, stretch, each)),
      barrierFailure: centers?.barrier ? this.need('barrierFailure') : undefined,
      brakeFailure: this.need('brakeFailure'),
      humanFailure: this.need('humanFailure'),
      // A curve only shortens a stop, so to leave its degrees out errs toward more risk.
      curveDegrees: 0,
      inCurve: limitsOn(territory, track, from, to).some(({ curve }) => curve),
      onGrade: gradePercent(territory, from, to) !== 0,
      structure: centers?.structure ?? false,
      elevation: centers?.higher === undefined ? 'level' : centers.higher === track ? 'higher' : 'lower',
      adjacentMaxMph: Math.max(...speeds),
      intrusionDetection: [track, adjacent].some((each) => get(territory.tracks, each).intrusionDetection),
    };
  }

  private encounter(
    pair: Pair,
    { fromMilepost: from, toMilepost: to }: Stretch,
    { kind, own, other, count }: Tally,
  ): Encounter {
    const { territory } = this;
    const { lengthFt } = territory.trains[own.class];
    const adjacent = territory.trains[other.class];
    const cars = Math.max(1, Math.round(lengthFt / this.need('carLength')));
    const rising = gradePercent(territory, from, to);
    const grade =
      other.heading === undefined
        ? -Math.abs(rising)
        : other.heading === territory.headings.increasing
          ? rising
          : -rising;
    if (retardationMphPerS(adjacent.emergencyBrakeMphPerS, 0, grade) <= 0)
      this.report(
        `A ${other.class} train cannot stop on the grade at MP ${from}.`,
        `Mend "trains.${other.class}.emergencyBrakeMphPerS".`,
      );
    return {
      kind,
      perTrain: count / this.on(pair.track).length,
      spacingFt: pair.miles * FEET_PER_MILE,
      cars,
      carLengthFt: lengthFt / cars,
      adjacentLengthFt: adjacent.lengthFt,
      adjacentMph: permanentMph(territory, other.class, pair.adjacent, from, to, other.heading),
      adjacentBrakeMphPerS: adjacent.emergencyBrakeMphPerS,
      gradePercent: grade,
    };
  }

  private on(track: string): Visit[] {
    return this.visits.get(track) ?? [];
  }

  private need(key: keyof Given): number {
    const { flag, what } = GIVEN[key];
    const value = this.given[key];
    if (value === undefined) this.report(`${flag} is missing.`, `Give ${what}: the model has no default.`);
    return value ?? NaN;
  }

  private report(message: string, mend: string): void {
    this.problems.set(message, { message, mend });
  }
}

/** Throws for everything that is missing at once. */
export function corridorOf(territory: Territory, movements: Movements, given: Given): Corridor {
  const survey = new Survey(territory, movements, given);
  const pairs = pairsOf(territory);
  const segments = pairs.flatMap((pair) => survey.segmentsOf(pair));
  if (survey.problems.size > 0) throw new InputError([...survey.problems.values()]);
  const assumed = pairs.some(({ stretches }) => stretches.some(({ centers }) => !centers));
  const notes = [
    ...movements.notes,
    ...(assumed ? [`Where the territory gives no track centers, ${given.centers ?? NaN} ft was taken.`] : []),
    ...(pairs.length > 0 && segments.every(({ encounters }) => encounters.length === 0)
      ? ['No meet or pass was counted, so every probability is 0. That says nothing of other days.']
      : []),
    ...(pairs.length === 0 ? ['No two plain tracks lie side by side in this territory.'] : []),
  ];
  return { name: territory.name, segments, notes };
}
