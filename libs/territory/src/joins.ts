// Each place must have just the rails that its kind has.
import type { Draft } from './draft';
import { slipSwitches } from './ids';
import { get } from './lookup';
import type { Place, Segment } from './model';
import type { Fittings } from './places';

type Fault = [message: string, mend: string] | undefined;

/** Also marks the tracks that meet a faulty place as torn, and sets aside the devices that no run passes. */
export function checkJoins(draft: Draft, { places, devices, origins }: Fittings, segments: Segment[]): void {
  const segmentsAt = (place: string) => get(places, place).segments.map((index) => get(segments, index));
  const faulty = new Set<string>();
  for (const place of Object.values(places)) {
    const joined = segmentsAt(place.id);
    const fault = joinFault(place, joined) ?? diamondFault(place, segmentsAt);
    if (!fault && !draft.isLoose(place.id)) continue;
    for (const { track } of joined) draft.torn.add(track);
    // The two halves of a slip, or of a diamond that no run passes, are one mistake.
    const whole =
      place.slip?.id ?? (joined.length === 0 ? [place.id, place.crosses].sort().join() : place.id);
    if (fault && !draft.isLoose(place.id) && !faulty.has(whole))
      draft.report(origins.get(place.id) ?? [], ...fault);
    faulty.add(whole);
  }
  for (const device of Object.values(devices)) {
    device.places = device.places.filter((id) => (places[id]?.segments.length ?? 0) > 0);
    if (device.places.length > 0) continue;
    draft.setAside(device.id);
    Reflect.deleteProperty(devices, device.id);
  }
}

/** One circuit over both lines is what makes their routes conflict. */
function diamondFault({ id, crosses }: Place, segmentsAt: (place: string) => Segment[]): Fault {
  if (crosses === undefined || id > crosses) return undefined;
  const [ours, theirs] = [id, crosses].map((line) => segmentsAt(line)[0]?.track);
  if (theirs === undefined || ours === theirs) return undefined;
  return [
    `${id} lies in ${ours ?? ''}, and ${crosses} in ${theirs}.`,
    'Put both lines in one track circuit.',
  ];
}

function joinFault(place: Place, joined: Segment[]): Fault {
  const { id, kind, slip, crosses } = place;
  if (joined.length === 0) {
    const mend =
      crosses === undefined
        ? 'Name it in the runs of a track, or remove it.'
        : `Name ${id} in the run of one line and ${crosses} in the other's, or remove it.`;
    return [`${slip?.id ?? id} is in no track circuit.`, mend];
  }
  if (kind === 'edge')
    return joined.length === 1
      ? undefined
      : [`More than one run ends at the edge ${id}.`, 'Give each track its own edge.'];

  const below = joined.filter(({ to }) => to.place === id).map(({ to }) => to.leg);
  const above = joined.filter(({ from }) => from.place === id).map(({ from }) => from.leg);
  const tracks = [...new Set(joined.map(({ track }) => track))];
  if (kind === 'switch') {
    const sides = [below, above].map((legs) => legs.toSorted().join()).toSorted();
    if (sides.join(' ') !== 'normal,reverse points') return legsFault(place);
  } else if (below.length !== 1 || above.length !== 1) {
    if (joined.length === 1)
      return [
        `The track ${tracks.join()} dangles at ${id}.`,
        'Continue it with another run, or end it at an edge.',
      ];
    const mend =
      crosses === undefined ? 'Use a switch where tracks divide.' : `Name the other line ${crosses}.`;
    return [`${id} must join one run from each side.`, mend];
  }
  if (kind !== 'joint' && tracks.length > 1)
    return [`${slip?.id ?? id} lies in ${tracks.join(' and ')}.`, 'Put all of it in one track circuit.'];
  if (kind === 'joint' && tracks.length === 1)
    return [
      `${id} has ${tracks.join()} on both sides.`,
      'A signal or joint must stand between two track circuits.',
    ];
  return undefined;
}

function legsFault({ id, slip }: Place): Fault {
  const [low, high] = slipSwitches(slip?.id ?? '');
  return [
    `The legs of ${slip?.id ?? id} are not all joined.`,
    slip
      ? `End one run at each of ${low}/normal and ${low}/reverse, and start one at each of ${high}/normal and ${high}/reverse.`
      : 'Run its points one way, and its normal and reverse the other, once each.',
  ];
}
