// The safety properties of the line between control points: traffic, hand switches and handshakes.
import type { Heading } from '@highball/contracts';
import { get } from '@highball/territory';
import type { Monitor, Way } from './rails';

/** A train or a clear signal: something that has the authority to move one way. */
interface Authority {
  name: string;
  heading: Heading;
  way: Way;
  isTrain: boolean;
  onSight: boolean;
}

/** Automatic signals only space trains. Two that face each other between controlled signals can never pass. */
export const noOpposingMoves: Monitor = function* (rails) {
  const { now, territory, trackOf } = rails;
  const sections = Object.values(territory.sections);
  if (sections.length === 0) return;
  const trains = now.trains
    .filter(({ obeys }) => obeys)
    .map(({ name, heading, path, onSight = false }): Authority => {
      return {
        name,
        heading,
        onSight,
        isTrain: true,
        way: rails.wayFrom(get(path, path.length - 1), heading),
      };
    });
  const signals = now.clearSignals.map((name): Authority => {
    const signal = get(territory.signals, name);
    const onSight = now.callOns?.includes(name) ?? false;
    return { name, heading: signal.governs, onSight, isTrain: false, way: rails.wayBeyond(signal) };
  });
  const reach = ({ way: first }: Authority) => {
    const ways = [first];
    for (const { next } of ways) if (next?.automatic) ways.push(rails.wayBeyond(next));
    return ways.flatMap(({ segments }) => segments);
  };
  const all = [...trains, ...signals].map((authority) => ({ ...authority, reach: reach(authority) }));
  const sees = ({ onSight, way }: Authority, other: Authority) =>
    onSight && other.isTrain && way.segments.includes(get(other.way.segments, 0));

  for (const one of all.filter(({ heading }) => heading === territory.headings.increasing)) {
    for (const other of all.filter(({ heading }) => heading !== one.heading)) {
      const contested = one.reach
        .filter((segment) => other.reach.includes(segment))
        .map(trackOf)
        .find((track) => sections.some(({ tracks }) => tracks.includes(track)));
      if (contested === undefined || sees(one, other) || sees(other, one)) continue;
      yield {
        monitor: 'opposing-moves',
        text: `${one.name} and ${other.name} lead toward each other on ${contested}.`,
        mayLag: one.isTrain !== other.isTrain,
      };
    }
  }
};

/** A train that is already in the block is the crew's own, or has been given time to stop. */
export const handSwitchesAreGuarded: Monitor = function* (rails) {
  const { now, territory, trackOf } = rails;
  for (const { id, hand, tracks } of Object.values(territory.devices)) {
    const state = hand && (now.lies(id) !== 'normal' ? 'open' : now.unlocked?.includes(id) && 'unlocked');
    if (!state) continue;
    const over = (segments: readonly number[]) => segments.some((at) => tracks.includes(trackOf(at)));
    for (const signal of now.clearSignals)
      if (over(rails.wayBeyond(get(territory.signals, signal)).segments))
        yield { monitor: 'hand-switch', text: `${signal} is clear over ${id}, which is ${state}.` };
    for (const train of now.trains)
      if (train.obeys && !over(train.path) && rails.routeOf(train).some(({ segments }) => over(segments)))
        yield { monitor: 'hand-switch', text: `${id} is ${state} with ${train.name} routed toward it.` };
  }
};

export const handshakesAreKept: Monitor = function* (rails) {
  const { now, territory } = rails;
  for (const id of now.clearSignals) {
    const { next } = rails.wayBeyond(get(territory.signals, id));
    if (next && get(territory.tracks, next.approach).handshake && !rails.isClear(next))
      yield {
        monitor: 'handshake',
        text: `${id} is clear into ${next.approach} with ${next.id} at Stop.`,
        mayLag: true,
      };
  }
};
