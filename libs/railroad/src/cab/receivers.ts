// What reaches a train from the wayside: the code in the rails, transponders, and the data radio.
import { get, type Signal } from '@highball/territory';
import type { Broadcast, CabInputs, Reading, SignalAhead } from '@highball/vital';
import { gradeAhead, limitsAlong } from '../limits';
import { headSegment, spanOn, type Train } from '../train';
import { signalAtEndOf, wayAhead, type Surroundings } from '../way';
import { hasTransponders, setAt } from './transponders';

/** A carrier with no code on it. No chart has this rate. */
const CONSTANT_CARRIER = '0';

export function codeReceived(world: Surroundings, train: Train): string | undefined {
  const { track } = headSegment(world.territory, train);
  // What makes an empty circuit show occupied, a broken rail or a stray shunt, stops its code too.
  const broken = world.faulted('lost-code', track) || world.faulted('false-occupancy', track);
  if (broken || isShunted(world, train, track)) return undefined;
  return world.faulted('invalid-code', track) ? CONSTANT_CARRIER : world.codeOn(track, train.heading);
}

/** The code is fed from the far end of the circuit, so it gets no farther than the first axle that it meets. */
function isShunted(world: Surroundings, train: Train, track: string): boolean {
  const { territory, trains } = world;
  const rising = train.heading === territory.headings.increasing;
  for (const { segment, endFt } of wayAhead(world, train)) {
    if (segment.track !== track) break;
    const index =
      get(territory.tracks, track).segments.find((each) => territory.segments[each] === segment) ?? -1;
    const ahead = trains.some((other) => {
      const span = other === train ? undefined : spanOn(territory, other, index);
      return span !== undefined && endFt > (rising ? segment.lengthFt - span[1] : span[0]);
    });
    if (ahead) return true;
  }
  return false;
}

/** E-ATC's table of blocks. Where the way ends short of a signal, as at an edge, there is no next one. */
export function blockAhead(world: Surroundings, train: Train): Pick<CabInputs, 'blockEnd' | 'nextSignal'> {
  const { track } = headSegment(world.territory, train);
  const place = (ft: number) => ({
    atFt: (train.odometerFt ?? 0) + ft,
    gradePercent: gradeAhead(world.territory, train, ft),
  });
  let blockFt = 0;
  for (const { segment, endFt } of wayAhead(world, train)) {
    if (segment.track === track) blockFt = endFt;
    if (signalAtEndOf(world, segment, train)) return { blockEnd: place(blockFt), nextSignal: place(endFt) };
  }
  return { blockEnd: place(blockFt) };
}

/** The sets that the train has run over since its last scan. */
export function transpondersRead(world: Surroundings, train: Train): Reading[] {
  const { territory } = world;
  const order = train.heading === territory.headings.increasing ? 'AB' : 'BA';
  return (train.crossed ?? []).flatMap(({ place, onto, atFt }) => {
    const set = setAt(territory, get(territory.places, place), train.class);
    if (!set || world.faulted('missing-transponder', onto)) return [];
    const next = set[order].message.signals[0]?.id;
    const distant = next !== undefined && !get(territory.signals, next).automatic;
    return {
      set,
      order,
      atFt,
      home: distant ? { id: next, open: world.aspectOf(next) !== 'stop' } : undefined,
    };
  });
}

/**
 * Short of the next home signal, permanent limits are left to the transponders. A unit that starts a run, or is on
 * a track without any, is given them all.
 */
export function broadcast(world: Surroundings, train: Train): Broadcast {
  const { territory } = world;
  const ahead: { signal: Signal; atFt: number }[] = [];
  for (const { segment, endFt } of wayAhead(world, train)) {
    const signal = signalAtEndOf(world, segment, train);
    if (signal) ahead.push({ signal, atFt: endFt });
  }
  const linked =
    train.unit?.acses !== undefined && hasTransponders(territory, headSegment(territory, train).track);
  const fromFt = linked ? (ahead.find(({ signal }) => !signal.automatic)?.atFt ?? Infinity) : -Infinity;
  const limits = limitsAlong(world, train, Infinity).map((limit) => ({
    ...limit,
    gradePercent: gradeAhead(territory, train, limit.fromFt),
  }));
  return {
    fromFt,
    permanent: limits.filter((limit) => limit.type !== 'temporary' && limit.fromFt > fromFt - 0.01),
    temporary: limits.filter(({ type }) => type === 'temporary'),
    signals: ahead.map(({ signal: { id }, atFt }): SignalAhead => ({
      id,
      atFt,
      gradePercent: gradeAhead(territory, train, atFt),
      open: world.aspectOf(id) !== 'stop',
    })),
  };
}
