// The transponder sets of a territory: one at every joint of a track that has ACSES.
import type { Heading, TrainClass } from '@highball/contracts';
import { farEnd, get, segmentsLeaving, signalAt, type Place, type Territory } from '@highball/territory';
import { seal, type Message, type TransponderSet } from '@highball/vital';
import { gradeFrom, permanentOn, shifted } from '../limits';

export const hasTransponders = ({ acses }: Territory, track: string): boolean =>
  acses?.tracks.includes(track) ?? false;

/** A train is told the speeds of its own class. */
export function setAt(
  territory: Territory,
  place: Place,
  trainClass: TrainClass,
): TransponderSet | undefined {
  const fitted = place.segments.some((index) =>
    hasTransponders(territory, get(territory.segments, index).track),
  );
  if (place.kind !== 'joint' || !fitted) return undefined;
  const { increasing, decreasing } = territory.headings;
  return {
    id: place.id,
    AB: seal(messageAt(territory, place, increasing, trainClass)),
    BA: seal(messageAt(territory, place, decreasing, trainClass)),
  };
}

function messageAt(territory: Territory, start: Place, heading: Heading, trainClass: TrainClass): Message {
  const message: Message = {
    coversFt: 0,
    limits: [],
    signals: [],
    nextSetFt: nextSetFt(territory, start, heading),
  };
  const gradeTo = (distanceFt: number) => gradeFrom(territory, start.milepost, heading, distanceFt);
  for (let place = start; place.kind === 'joint';) {
    const segment = get(territory.segments, get(segmentsLeaving(territory, place, heading), 0));
    if (get(territory.tracks, segment.track).interlocked) break;
    for (const each of permanentOn(territory, segment, trainClass, heading)) {
      const limit = shifted(each, message.coversFt);
      message.limits.push({ ...limit, gradePercent: gradeTo(limit.fromFt) });
    }
    message.coversFt += segment.lengthFt;
    place = get(territory.places, farEnd(territory, segment, heading).place);
    const signal = signalAt(territory, place, heading);
    if (signal)
      message.signals.push({
        id: signal.id,
        atFt: message.coversFt,
        gradePercent: gradeTo(message.coversFt),
      });
    if (signal && !signal.automatic) break;
  }
  return message;
}

/** By the longest way through any switches. Undefined if some way leads to no set. */
function nextSetFt(territory: Territory, from: Place, heading: Heading): number | undefined {
  const ways = segmentsLeaving(territory, from, heading).map((index) => {
    const segment = get(territory.segments, index);
    if (!hasTransponders(territory, segment.track)) return Infinity;
    const end = get(territory.places, farEnd(territory, segment, heading).place);
    return segment.lengthFt + (end.kind === 'joint' ? 0 : (nextSetFt(territory, end, heading) ?? Infinity));
  });
  const longestFt = Math.max(...ways);
  return Number.isFinite(longestFt) ? longestFt : undefined;
}
