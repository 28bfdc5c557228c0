// What a directive's terms ask of the field.
import type { CrossingFailure, DirectiveTerms, Flaggers, Protection } from '@highball/contracts';
import { checkCommand, get, type CommandFault, type Landmark, type Territory } from '@highball/territory';
import { crossingNamed, extentOf, neighboursOf, overlaps, stretchOf, tracksOf, type Extent } from './limits';

const CROSSING_MPH = 15;

/** 49 CFR 234.105 to 234.107. Undefined is normal speed; at 0 a train stops, and its crew flags the road. */
export function crossingMph(failure: CrossingFailure, flaggers: Flaggers): number | undefined {
  if (flaggers === 'each-direction' || flaggers === 'officer') return undefined;
  return flaggers === 'none' && failure === 'activation-failure' ? 0 : CROSSING_MPH;
}

export const crossingsOf = ({ landmarks }: Territory): Landmark[] =>
  landmarks.filter(({ kind }) => kind === 'crossing');

/** Who must report clear before it can end. */
export function holderOf(terms: DirectiveTerms): string | undefined {
  return 'holder' in terms ? terms.holder : 'train' in terms ? terms.train : undefined;
}

export const sameName = (a: string, b: string) => {
  const plain = (name: string) => name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();
  return plain(a) === plain(b);
};

/** In the order in which they are placed: tracks first, so that no route can take a switch meanwhile. */
export function protectionsFor(territory: Territory, terms: DirectiveTerms, number: number): Protection[] {
  if (terms.kind === 'pass-signal')
    return [{ type: 'permit', number, target: terms.signal, exit: terms.exit }];
  const tracks = tracksOf(territory, terms);
  if ('holder' in terms) {
    const devices = Object.values(territory.devices)
      .filter((device) => device.tracks.some((track) => tracks.includes(track)))
      .map(({ id }) => id);
    return [...tracks, ...devices].map((target) => ({ type: 'protect', number, target }));
  }
  const mph = terms.kind === 'speed' ? terms.mph : crossingMph(terms.failure, terms.flaggers);
  const stretch = stretchOf(territory, terms);
  if (mph === undefined || !stretch) return [];
  return tracks.map((target) => ({ type: 'restrict', number, target, ...stretch, mph }));
}

/** Finds terms that do not fit the territory. That is bad input, not a clash. */
export function faultInTerms(territory: Territory, terms: DirectiveTerms): CommandFault | undefined {
  if (terms.kind === 'crossing') return faultInCrossing(territory, terms);
  if (terms.kind === 'pass-signal') {
    const fault = checkCommand(territory, { type: 'route', entrance: terms.signal, exit: terms.exit });
    if (fault) return { ...fault, field: fault.field === 'exit' ? 'exit' : 'signal' };
    if (tracksOf(territory, terms).length > 0) return undefined;
    const exits = Object.keys(territory.tracks).filter(
      (exit) => tracksOf(territory, { ...terms, exit }).length > 0,
    );
    return {
      field: 'exit',
      message: `A permission runs from ${terms.signal} to the next signal. Use one of ${exits.join(', ')}.`,
    };
  }
  const unknown = terms.tracks
    .map((target) =>
      checkCommand(territory, {
        type: 'restrict',
        number: 1,
        target,
        fromMilepost: 0,
        toMilepost: 0,
        mph: 0,
      }),
    )
    .find(Boolean);
  if (unknown) return { ...unknown, field: 'tracks' };
  const stretch = stretchOf(territory, terms);
  return stretch ? faultInStretch(territory, terms.tracks, stretch) : gapIn(territory, terms.tracks);
}

function faultInCrossing(
  territory: Territory,
  terms: Extract<DirectiveTerms, { kind: 'crossing' }>,
): CommandFault | undefined {
  const found = crossingNamed(territory, terms);
  if (found.length === 1) return undefined;
  const listed = (marks: Landmark[]) =>
    marks
      .slice(0, 20)
      .map(({ name, milepost }) => `${name} (MP ${milepost})`)
      .join(', ');
  if (found.length > 1)
    return { field: 'milepost', message: `Give the milepost of one of ${listed(found)}.` };
  const all = crossingsOf(territory);
  const mend = all.length > 0 ? `Use one of ${listed(all)}.` : 'Its file lists no crossings.';
  return { field: 'crossing', message: `${territory.id} has no such crossing. ${mend}` };
}

/** What is written must be what is enforced: every milepost of it lies on one of its circuits. */
function faultInStretch(territory: Territory, tracks: string[], stretch: Extent): CommandFault | undefined {
  if (stretch.fromMilepost === stretch.toMilepost)
    return { field: 'toMilepost', message: 'A restriction needs a length. Give two different mileposts.' };
  const extents = tracks.map((track) => ({ track, ...extentOf(territory, [track]) }));
  const outside = extents.find((extent) => !overlaps(extent, stretch));
  if (outside) {
    const { track, fromMilepost, toMilepost } = outside;
    return {
      field: 'tracks',
      message: `${track} lies from MP ${fromMilepost} to MP ${toMilepost}, outside those mileposts. Leave it out.`,
    };
  }
  let covered = stretch.fromMilepost;
  for (const { fromMilepost, toMilepost } of extents.sort((a, b) => a.fromMilepost - b.fromMilepost))
    if (fromMilepost <= covered) covered = Math.max(covered, toMilepost);
  if (covered >= stretch.toMilepost) return undefined;
  return {
    field: 'tracks',
    message: `None of them covers the line just past MP ${covered}. Add the circuit there, or change the mileposts.`,
  };
}

function gapIn(territory: Territory, tracks: string[]): CommandFault | undefined {
  const joined = new Set([get(tracks, 0)]);
  for (const track of joined) {
    const beside = [...neighboursOf(territory, track), ...get(territory.tracks, track).alongside];
    for (const other of beside) if (tracks.includes(other)) joined.add(other);
  }
  const apart = tracks.find((track) => !joined.has(track));
  return apart === undefined
    ? undefined
    : {
        field: 'tracks',
        message: `${apart} does not adjoin ${get(tracks, 0)}. Add the circuits between, or write two directives.`,
      };
}
