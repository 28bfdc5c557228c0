// What an instructor can see of a simulated railroad, and do to it.
import {
  FAULT_TARGETS,
  type FaultType,
  type InstructorAction,
  type InstructorView,
} from '@highball/contracts';
import { suggest } from '@highball/documents';
import { protectionAgainst, tracksUnder, type Railroad } from '@highball/railroad';
import type { LiveRailroad } from './live-railroad';

export interface Instructor {
  /** Gives the reason if it cannot be done. */
  act: (action: InstructorAction) => string | undefined;
  view: () => InstructorView;
}

/** Every scan looks through the faults. */
const MAX_FAULTS = 100;
const LONGEST_S = 86_400;

export const instructorOf = (live: LiveRailroad): Instructor => ({
  act: (action) => {
    const reason = apply(live.railroad, action);
    // At once, as the clock may be stopped.
    live.railroad.scan();
    live.commit();
    return reason;
  },
  view: () => viewOf(live.railroad),
});

function apply(railroad: Railroad, action: InstructorAction): string | undefined {
  const { world, territory } = railroad;
  const handSwitches = Object.values(territory.devices).flatMap(({ id, hand }) => (hand ? id : []));
  const notHand = (id?: string) => (id === undefined ? undefined : unknown(id, 'hand switch', handSwitches));
  switch (action.action) {
    case 'place':
      return (
        unknown(action.track, 'track', Object.keys(territory.tracks)) ??
        notHand(action.from) ??
        protectionAgainst(railroad, action.track) ??
        world.place(action)
      );
    case 'hand':
      return notHand(action.switch) ?? world.throwByHand(action.switch, action.position);
    case 'spur':
      return notHand(action.switch) ?? world.clearInto(action.train, action.switch);
    case 'remove': {
      const reason = world.remove(action.train);
      // A later train of that name must not inherit its faults.
      const faulted = world.state.faults.some(
        ({ type, target }) => target === action.train && FAULT_TARGETS[type] === 'train',
      );
      if (reason === undefined && faulted) world.mend(action.train);
      return reason;
    }
    case 'turn':
      return world.turn(action.train);
    case 'mend':
      if (!world.state.faults.some(({ target }) => target === action.target))
        return `There is no fault on ${JSON.stringify(action.target)}.`;
      world.mend(action.target);
      return undefined;
    case 'fault': {
      // To the railroad, a restart with no time is over at once, and here it is to last until it is mended.
      const { type, target, seconds = type === 'restart' ? LONGEST_S : undefined } = action;
      if (world.state.faults.length >= MAX_FAULTS)
        return `There are ${MAX_FAULTS} faults already. Mend some.`;
      return unknown(target, ...targetsOf(railroad, type)) ?? railroad.fault({ type, target, seconds });
    }
  }
}

function targetsOf({ territory, world }: Railroad, type: FaultType): [what: string, ids: string[]] {
  if (type === 'intrusion') {
    const watched = Object.values(territory.tracks).filter(({ intrusionDetection }) => intrusionDetection);
    return ['track with intrusion detection', watched.map(({ id }) => id)];
  }
  switch (FAULT_TARGETS[type]) {
    case 'track':
      return ['track', Object.keys(territory.tracks)];
    case 'device':
      return ['switch or derail', Object.keys(territory.devices)];
    case 'control-point':
      return ['control point', Object.keys(territory.controlPoints)];
    case 'train':
      return ['train in the territory', world.trains.map(({ id }) => id)];
  }
}

function unknown(name: string, what: string, known: string[]): string | undefined {
  if (known.includes(name)) return undefined;
  return `${JSON.stringify(name)} is not a ${what}.${known.length > 0 ? ` ${suggest(name, known)}` : ''}`;
}

function viewOf({ territory, world, nowMs }: Railroad): InstructorView {
  return {
    trains: world.trains.map((train) => ({
      train: train.id,
      class: train.class,
      tracks: tracksUnder(territory, train),
      heading: train.heading,
      status: train.status,
    })),
    faults: world.state.faults.map(({ type, target, untilMs }) => ({
      type,
      target,
      ...(untilMs !== undefined && { secondsLeft: Math.max(0, Math.ceil((untilMs - nowMs) / 1000)) }),
    })),
  };
}
