// Gives each train its tick: the crew, the cab and the motion. It passes over what cannot have changed.
import { OVERRIDE_AFTER_S } from '@highball/vital';
import { scanCab } from './cab/cab';
import { attendToPermit } from './crew';
import { Glide } from './glide';
import { isHeldByHandSwitch } from './hand-switch';
import { moveTrain } from './motion';
import type { Train } from './train';
import type { Surroundings } from './way';

export const TICK_MS = 250;
const TICK_S = TICK_MS / 1000;

/**
 * What a tick did with a train, least first. It `coasted` or stood clear of all others; it `moved` along its
 * segments; it `stirred` by starting or stopping; or its status or the segments under it `changed`.
 */
export const MOVE = { coasted: 0, moved: 1, stirred: 2, changed: 3 };

interface Memo {
  /** The version of the world at which the rest was found. */
  version: number;
  /** It has to stand, and need not look again until something changes. */
  held?: boolean;
  glide?: Glide;
}

export class Mover {
  private memos = new WeakMap<Train, Memo>();

  constructor(
    private readonly world: Surroundings & { isUnlocked(device: string): boolean },
    private readonly fast: boolean,
  ) {}

  /** Makes every train look again. */
  forget(): void {
    this.memos = new WeakMap();
  }

  move(train: Train): number {
    const { world } = this;
    const memo = this.memos.get(train);
    if (memo?.held && memo.version === world.version) return MOVE.coasted;
    if (memo?.glide && (memo.version === world.version || memo.glide.holdsIn(world))) {
      memo.version = world.version;
      if (memo.glide.step(TICK_S)) return MOVE.coasted;
    }
    if (this.fast && !train.unit && train.speedFps === 0 && world.nowMs < train.waitUntilMs)
      return MOVE.coasted;
    return this.attend(train);
  }

  private attend(train: Train): number {
    const { world } = this;
    const { status, path, speedFps, unit, waitUntilMs } = train;
    const [tail, head] = [path[0], path.at(-1)];
    attendToPermit(world, train);
    if (unit) scanCab(world, train, unit);
    if (world.faulted('stall', train.id) || isHeldByHandSwitch(world, train)) train.speedFps = 0;
    else moveTrain(world, train, TICK_S);
    // A unit has work until its stop override is ready, and for as long as it finds something to record.
    const idle =
      !unit ||
      (unit.records === train.unit?.records &&
        world.nowMs - (train.unit.stoodSinceMs ?? Infinity) > OVERRIDE_AFTER_S * 1000);
    const held =
      idle &&
      speedFps === 0 &&
      train.speedFps === 0 &&
      status === train.status &&
      !train.onSight &&
      train.waitUntilMs <= world.nowMs;
    const changed = train.status !== status || path[0] !== tail || path.at(-1) !== head;
    const glide = this.fast && !changed ? Glide.from(world, train, TICK_S) : undefined;
    this.memos.set(train, { version: world.version, held, glide });
    if (changed) return MOVE.changed;
    // The monitors judge an equipped train by its speed in every tick.
    const stirred =
      (speedFps === 0) !== (train.speedFps === 0) || waitUntilMs !== train.waitUntilMs || (unit && !held);
    return stirred ? MOVE.stirred : MOVE.moved;
  }
}
