// The search's trains and switch machines. They have positions and no speeds: any of them may move next.
import type { Heading, Position, TrainClass } from '@highball/contracts';
import { onwardFrom, standingTrain, tailFt, tracksUnder, turnAround, type Train } from '@highball/railroad';
import { farEnd, get, signalAt, type Positions, type Territory } from '@highball/territory';
import type { Sensed } from '@highball/vital';
import { Catalog, Numbering } from './tables';

export interface Pose {
  id: number;
  train: Train;
  tracks: string[];
  /** The signal at the end of the segment that its head is on. */
  faces?: string;
  tooNear: boolean;
}

export interface Trains {
  id: number;
  poses: Pose[];
  /** For each control point, a number for what its circuits show. */
  occupiedIds: number[];
}

export interface Machines {
  id: number;
  toward: Positions;
  moving: string[];
  /** The devices that the dispatcher has thrown by hand and is leaving so. */
  leftOff: string[];
  detectedIds: number[];
  next: Map<string, Machines>;
}

export const liesIn = (machines: Machines) => (id: string) =>
  machines.moving.includes(id) ? undefined : machines.toward[id];

export class Outside {
  readonly trainSets = new Catalog<Trains>();
  readonly machineSets = new Catalog<Machines>();
  private readonly poses = new Catalog<Pose>();
  private readonly numbers = new Numbering();
  private readonly controlPoints: string[];

  constructor(private readonly territory: Territory) {
    this.controlPoints = Object.keys(territory.controlPoints);
  }

  sense(index: number, trains: Pick<Trains, 'poses'>, machines: Pick<Machines, 'toward' | 'moving'>): Sensed {
    const { id, senses } = get(this.territory.controlPoints, get(this.controlPoints, index));
    const detected = Object.entries(machines.toward).filter(
      ([device]) =>
        get(this.territory.devices, device).controlPoint === id && !machines.moving.includes(device),
    );
    return {
      occupied: senses.filter((track) => trains.poses.some(({ tracks }) => tracks.includes(track))),
      intrusions: [],
      detected: Object.fromEntries(detected),
    };
  }

  /** Trains of a class are all alike, so which is which makes no new state. */
  trains(unordered: Pose[]): Trains {
    const poses = unordered.toSorted((a, b) => a.id - b.id);
    return this.trainSets.intern(poses.map(({ id }) => id).join(), (id) => {
      const occupiedIds = this.controlPoints.map((_, index) =>
        this.numbers.of(this.sense(index, { poses }, { toward: {}, moving: [] })),
      );
      return { id, poses, occupiedIds };
    });
  }

  machines(toward: Positions, moving: string[], leftOff: string[]): Machines {
    return this.machineSets.intern(
      `${Object.values(toward)
        .map((position) => position[0])
        .join('')} ${moving.join()} ${leftOff.join()}`,
      (id) => {
        const detectedIds = this.controlPoints.map((_, index) =>
          this.numbers.of(this.sense(index, { poses: [] }, { toward, moving })),
        );
        return { id, toward, moving, leftOff, detectedIds, next: new Map() };
      },
    );
  }

  /** Starts a device for a position, ends its stroke, or notes whether the dispatcher is leaving it alone. */
  change(from: Machines, device: string, change: Position | 'finish' | 'leave' | 'forget'): Machines {
    const key = device + change;
    let to = from.next.get(key);
    if (!to) {
      const set = (list: string[], member: boolean) =>
        [...list.filter((id) => id !== device), ...(member ? [device] : [])].sort();
      if (change === 'leave' || change === 'forget')
        to = this.machines(from.toward, from.moving, set(from.leftOff, change === 'leave'));
      else if (change === 'finish') to = this.machines(from.toward, set(from.moving, false), from.leftOff);
      else to = this.machines({ ...from.toward, [device]: change }, set(from.moving, true), from.leftOff);
      from.next.set(key, to);
    }
    return to;
  }

  standing(trainClass: TrainClass, track: string, heading: Heading): Pose {
    return this.pose(standingTrain(this.territory, { train: '', class: trainClass, track, heading }), false);
  }

  turned({ train }: Pose): Pose {
    const copy = { ...train, path: [...train.path] };
    turnAround(this.territory, copy);
    return this.pose(copy, false);
  }

  /** The same train with its last circuit cleared. */
  drawnIn({ train, tracks }: Pose): Pose {
    const path = train.path.filter((index) => get(this.territory.segments, index).track !== tracks[0]);
    return this.pose({ ...train, path }, false);
  }

  withTooNear(pose: Pose, tooNear: boolean): Pose {
    return pose.tooNear === tooNear ? pose : this.pose({ ...pose.train }, tooNear);
  }

  /**
   * Runs a train on until its head enters a circuit or its tail leaves one, whichever its length makes first.
   * Undefined if a signal holds it.
   */
  advanced(pose: Pose, machines: Machines, signalIsClear: boolean): Pose | 'gone' | undefined {
    const { territory } = this;
    const train = { ...pose.train, path: [...pose.train.path] };
    let { tooNear } = pose;
    while (train.mishap === undefined && tracksUnder(territory, train).join() === pose.tracks.join()) {
      const head = get(territory.segments, get(train.path, train.path.length - 1));
      const onward = onwardFrom({ territory, lies: liesIn(machines) }, head, train.heading);
      const toTailFt = get(territory.segments, get(train.path, 0)).lengthFt - tailFt(territory, train);
      if (onward === 'edge' || toTailFt <= head.lengthFt - train.headFt) {
        train.headFt += toTailFt;
        train.path.shift();
      } else if ('hazard' in onward) {
        train.mishap = onward.hazard;
      } else {
        if (pose.faces !== undefined && !signalIsClear && !tooNear) return undefined;
        train.path.push(onward.segment);
        [train.headFt, tooNear] = [0, false];
      }
    }
    return train.path.length === 0 ? 'gone' : this.pose(train, tooNear);
  }

  private pose(train: Train, tooNear: boolean): Pose {
    const { territory } = this;
    const head = get(territory.segments, get(train.path, train.path.length - 1));
    // Where a train stands within one plain circuit makes no difference to anything.
    if (train.path.length === 1 && !get(territory.tracks, head.track).interlocked)
      train.headFt = head.lengthFt;
    return this.poses.intern(
      [train.class, train.heading, train.headFt, tooNear, train.mishap, ...train.path].join(),
      (id) => {
        const faces = signalAt(
          territory,
          get(territory.places, farEnd(territory, head, train.heading).place),
          train.heading,
        )?.id;
        return { id, train, tracks: tracksUnder(territory, train), faces, tooNear };
      },
    );
  }
}
