// Runs a train on what its engineer last saw, for as long as a new look could show nothing else.
import { get } from '@highball/territory';
import { neverBrakes } from './crew';
import { outlookOf, sightOf, speedUnder, type Outlook } from './engineer';
import { limitsAlong } from './limits';
import { inAZone } from './lookout';
import { headSegment, tailFt, type Train } from './train';
import { signalAtEndOf, wayAhead, type Surroundings } from './way';

/** A glide ends this far short of anything that calls for a look. */
const MARGIN_FT = 1;

export class Glide {
  private goneFt = 0;

  private constructor(
    private readonly train: Train,
    private readonly outlook: Outlook,
    private readonly reachFt: number,
    private readonly sightFt: number,
    private readonly seen: string,
  ) {}

  /** Undefined for a train that needs attention in every tick. */
  static from(world: Surroundings, train: Train, dtS: number): Glide | undefined {
    if (!runsOnSignalsAlone(world, train)) return undefined;
    const { territory } = world;
    const headLeftFt = headSegment(territory, train).lengthFt - train.headFt;
    const tailLeftFt = get(territory.segments, get(train.path, 0)).lengthFt - tailFt(territory, train);
    // Past an edge, the head has no joint before it.
    const jointFt = Math.min(headLeftFt < 0 ? Infinity : headLeftFt, tailLeftFt);
    const sightFt = sightOf(territory, train) + jointFt;
    const posted = world.hasLimits ? limitsAlong(world, train, sightFt) : [];
    if (posted.some(({ mph }) => mph === 0)) return undefined;
    const outlook = outlookOf(world, train, posted, sightFt, dtS);
    if (outlook.view.callOnFt !== undefined) return undefined;
    const reachFt = Math.min(
      jointFt,
      outlook.view.station?.distanceFt ?? Infinity,
      ...posted.map(({ toFt }) => toFt + train.lengthFt),
    );
    return new Glide(train, outlook, reachFt - MARGIN_FT, sightFt, wayInSight(world, train, sightFt));
  }

  /** Whether what has changed in the world leaves this train's outlook as it was. */
  holdsIn(world: Surroundings): boolean {
    const { train } = this;
    return (
      runsOnSignalsAlone(world, train) && wayInSight(world, train, this.sightFt - this.goneFt) === this.seen
    );
  }

  /** Moves the train by one tick. False, with nothing moved, if that tick needs a look. */
  step(dtS: number): boolean {
    const { train } = this;
    const speedFps = speedUnder(this.outlook, train.speedFps, this.goneFt);
    const distanceFt = speedFps * dtS;
    if (speedFps === 0 || this.goneFt + distanceFt >= this.reachFt) return false;
    this.goneFt += distanceFt;
    train.speedFps = speedFps;
    train.headFt += distanceFt;
    return true;
  }
}

function runsOnSignalsAlone(world: Surroundings, train: Train): boolean {
  const { territory, trains } = world;
  const isNear = (other: Train) =>
    other.path.some((index) => train.path.includes(index)) ||
    (!territory.commingled &&
      train.class === 'passenger' &&
      other.class === 'freight' &&
      inAZone(territory, other));
  return (
    train.status === 'running' &&
    train.speedFps > 0 &&
    territory.grades.length === 0 &&
    !train.unit &&
    !train.onSight &&
    !train.pastStop &&
    !train.permit &&
    !train.flagged &&
    !train.willOverrun &&
    !neverBrakes(world, train) &&
    !world.faulted('stall', train.id) &&
    !trains.some((other) => other !== train && isNear(other))
  );
}

/** The rails and aspects as far as a train can see, in a form that is quick to compare. */
function wayInSight(world: Surroundings, train: Train, sightFt: number): string {
  let seen = '';
  for (const { segment, endFt, onward } of wayAhead(world, train)) {
    const signal = signalAtEndOf(world, segment, train);
    const aspect = signal ? world.aspectOf(signal.id) : '';
    seen += `${segment.track} ${aspect} `;
    if (aspect === 'stop' || endFt > sightFt) break;
    if (onward !== 'edge' && 'segment' in onward) seen += `${onward.segment} `;
  }
  return seen;
}
