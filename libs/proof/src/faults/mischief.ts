// Picks the faults of a run.
import {
  tracksUnder,
  type Fault,
  type Placement,
  type Railroad,
  type Random,
  type Step,
} from '@highball/railroad';
import type { Territory } from '@highball/territory';

/** The longest that a fault lasts. */
export const MAX_FAULT_S = 450;

const FAULTS = [
  'shunt-loss',
  'shunt-loss',
  'shunt-loss',
  'false-occupancy',
  'false-occupancy',
  'jam',
  'link-down',
  'link-one-way',
  'link-noise',
  'link-noise',
  'restart',
  'overrun',
  'intrusion',
] as const;

export const faultTypesOn = ({ cabSignals, acses }: Territory): Fault['type'][] => [
  ...new Set(FAULTS),
  ...(cabSignals ? (['cab-signal-failure', 'invalid-code', 'lost-code'] as const) : []),
  ...(acses ? (['acses-failure', 'missing-transponder'] as const) : []),
];

export class Mischief {
  /** A circuit shunts again for a while between two losses, or together they would be one long one. */
  private readonly shuntsUntilMs = new Map<string, number>();

  constructor(
    private readonly railroad: Railroad,
    private readonly random: Random,
  ) {}

  mayNotShunt(track: string): boolean {
    return this.railroad.nowMs < (this.shuntsUntilMs.get(track) ?? 0);
  }

  /** Where units are to enforce the signals, most engineers leave everything to them. */
  arrival(place: Placement): Step[] {
    const { railroad, random } = this;
    if (!railroad.territory.cabSignals) return [{ place }];
    if (random.chance(0.8)) return [{ place }, { fault: { type: 'never-brakes', target: place.train } }];
    return [
      { place: place.class === 'freight' && random.chance(0.5) ? { ...place, equipped: false } : place },
    ];
  }

  restart(): Fault {
    return {
      type: 'restart',
      target: this.random.pick(Object.keys(this.railroad.territory.controlPoints)),
      seconds: this.random.pick([0, 0, 1, 3, 10, 40]),
    };
  }

  /** A unit or what it reads fails, or the dispatcher has a unit cut out, failed or not. */
  private failEquipment(seconds: number): Step[] {
    const { railroad, random } = this;
    const { territory, world } = railroad;
    const train = random.pick([...world.trains.filter(({ unit }) => unit), undefined]);
    const acses = territory.acses !== undefined && random.chance(0.5);
    if (!train || random.chance(0.6)) {
      const type = acses ? 'missing-transponder' : random.pick(['invalid-code', 'lost-code'] as const);
      const near = train && random.chance(0.5) ? tracksUnder(territory, train) : undefined;
      return [{ fault: { type, target: random.pick(near ?? Object.keys(territory.tracks)), seconds } }];
    }
    const failure = {
      fault: { type: acses ? 'acses-failure' : 'cab-signal-failure', target: train.id, seconds },
    } as const;
    const cutOut = { cutOut: { train: train.id, equipment: acses ? 'acses' : 'cab-signals' } } as const;
    return random.pick([[failure], [failure], [failure, cutOut], [{ mend: train.id }, cutOut]]);
  }

  fail(): Step[] {
    const { railroad, random } = this;
    const { territory, world } = railroad;
    const seconds = random.pick([0.5, 1, 2, 3, 5, 8, 15, 30, 70, 150, random.pick([150, MAX_FAULT_S])]);
    if (territory.cabSignals && random.chance(0.2)) return this.failEquipment(seconds);
    const train = random.pick([...world.trains, undefined]);
    const tracks = Object.keys(territory.tracks);
    const type = random.pick(FAULTS);
    switch (type) {
      case 'shunt-loss': {
        const target = random.pick(train && random.chance(0.8) ? tracksUnder(territory, train) : tracks);
        if (this.mayNotShunt(target)) return [];
        const lossS = Math.min(seconds, territory.timing.shuntLossS);
        this.shuntsUntilMs.set(target, railroad.nowMs + (lossS + 1) * 1000);
        return [{ fault: { type, target, seconds: lossS } }];
      }
      case 'false-occupancy':
        return [{ fault: { type, target: random.pick(tracks), seconds } }];
      case 'intrusion':
        return Object.values(territory.tracks)
          .filter(({ intrusionDetection }) => intrusionDetection && random.chance(0.4))
          .map(({ id }) => ({ fault: { type, target: id, seconds } }));
      case 'jam':
        return Object.keys(territory.devices).length === 0
          ? []
          : [{ fault: { type, target: random.pick(Object.keys(territory.devices)), seconds } }];
      case 'overrun':
        return train ? [{ fault: { type, target: train.id } }] : [];
      case 'restart':
        return [{ fault: this.restart() }];
      default: {
        const target = random.pick(Object.keys(territory.controlPoints));
        return [
          {
            fault:
              type === 'link-noise'
                ? { type, target, seconds: 150, seed: random.below(1_000_000) }
                : { type, target, seconds },
          },
        ];
      }
    }
  }
}
