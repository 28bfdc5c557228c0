// The part of a run that lies within the territory.
import type { Call, Trip } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import { chooseWay, endsOf } from '../ways';
import type { Line, Pass } from './line';
import type { Visit } from './runs';

/** A trip on no day yet: its times count from the start of the service day. */
type Pattern = Omit<Trip, 'id' | 'name' | 'serviceDate'>;

type Mark = Visit & { milepost: number };

/** Its stations, and the stops just before and after them. With no station, the two between which it crosses. */
function marksOf(visits: Visit[], { placed, low, high }: Line): Mark[] {
  const marks = visits.flatMap((visit) => {
    const milepost = visit.station?.milepost ?? placed.get(visit.stop);
    return milepost === undefined ? [] : [{ ...visit, milepost }];
  });
  const [first, last] = [
    marks.findIndex(({ station }) => station),
    marks.findLastIndex(({ station }) => station),
  ];
  if (first >= 0)
    return marks.filter(
      ({ station }, index) => station !== undefined || index === first - 1 || index === last + 1,
    );
  const isHigh = ({ milepost }: Mark) => milepost > (low + high) / 2;
  const over = marks.findIndex((mark) => isHigh(mark) !== isHigh(marks[0] ?? mark));
  return over < 0 ? [] : marks.slice(over - 1, over + 1);
}

/** Nothing if it stays outside or on one track; a sentence if it calls here and cannot be laid on the track. */
export function clip(territory: Territory, { visits }: Pass, line: Line): Pattern | string | undefined {
  const marks = marksOf(visits, line);
  const [first, last] = [marks[0], marks.at(-1)];
  if (!first || !last) return undefined;
  const sign = Math.sign(last.milepost - first.milepost);
  const stations = marks.flatMap(({ station }) => station ?? []);
  const names = stations.map(({ name }) => name).join(', ');
  if (sign === 0) return `calls at ${names} alone, and nothing tells which way it runs`;
  if (marks.some((mark, index) => index > 0 && (mark.milepost - get(marks, index - 1).milepost) * sign <= 0))
    return `calls at ${names}, but comes and goes by the same end`;

  const heading = sign > 0 ? territory.headings.increasing : territory.headings.decreasing;
  const stopsAt = marks.filter((mark) => mark.stops || mark === first || mark === last);
  const way = chooseWay(territory, {
    heading,
    stops: stopsAt.flatMap(({ station }) => (station ? [station.tracks] : [])),
    comesIn: !first.station,
    goesOn: !last.station,
  });
  if (!way) return `has no way ${heading} over passenger track${names && ` by ${names}`}`;
  const { entry, exit } = way;
  if (entry === exit) return undefined;

  const passingMs = (milepost: number) => {
    const ahead = marks.findIndex((mark) => (mark.milepost - milepost) * sign >= 0);
    if (ahead <= 0) return (ahead === 0 ? first.departsS : last.arrivesS) * 1000;
    const [from, to] = [get(marks, ahead - 1), get(marks, ahead)];
    const share = (milepost - from.milepost) / (to.milepost - from.milepost);
    return Math.round(from.departsS + share * (to.arrivesS - from.departsS)) * 1000;
  };
  const [entryEnds, exitEnds] = [endsOf(territory, entry, heading), endsOf(territory, exit, heading)];
  const [start, end] = [first.station?.milepost ?? entryEnds[0], last.station?.milepost ?? exitEnds[1]];
  const passed = territory.landmarks
    .filter(({ kind, milepost }) => kind === 'station' && (milepost - start) * (milepost - end) <= 0)
    .sort((a, b) => (a.milepost - b.milepost) * sign);
  const calls = passed.map((station): Call => {
    const mark = marks.find((each) => each.station === station);
    const { name, milepost } = station;
    return {
      station: name,
      milepost,
      arrivesMs: mark ? mark.arrivesS * 1000 : passingMs(milepost),
      departsMs: mark ? mark.departsS * 1000 : passingMs(milepost),
      stops: mark?.stops ?? false,
      timed: mark?.timed ?? false,
    };
  });
  const isOn = (track: string) => (_: Call, index: number) => get(passed, index).tracks.includes(track);
  return {
    class: 'passenger',
    heading,
    entry,
    exit,
    ...(get(territory.tracks, entry).edge ? {} : { startsInside: true }),
    ...(get(territory.tracks, exit).edge ? {} : { endsInside: true }),
    entersMs: calls.find(isOn(entry))?.departsMs ?? passingMs(entryEnds[1]),
    leavesMs: calls.findLast(isOn(exit))?.arrivesMs ?? passingMs(exitEnds[0]),
    calls,
  };
}
