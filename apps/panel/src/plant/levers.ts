// What the panel offers for each object. Locks hide nothing: the vital logic decides, and says why it refuses.
import { explainRefusal, type Command, type PanelView, type RouteOutlook } from '@highball/contracts';
import { get, singleLegExits, type Territory } from '@highball/territory';

export interface Lever {
  label: string;
  command: Command;
  /** What would come of it, or what it is for. */
  note?: string;
  tone?: RouteOutlook['status'];
  /** It cannot simply be undone, and so takes a second press. */
  confirm?: boolean;
}

const THROWS = {
  switch: { normal: 'Throw normal', reverse: 'Throw reverse' },
  hand: { normal: 'Lock', reverse: 'Unlock' },
  derail: { normal: 'Throw normal (derailing)', reverse: 'Throw reverse (passable)' },
};

export function wordOutlook({ status, refusal, unproved }: RouteOutlook): string {
  const devices = Object.entries(unproved)
    .map(([id, position]) => `${id} ${position}`)
    .join(', ');
  if (refusal) return `Will not clear: ${explainRefusal(refusal)}`;
  if (status === 'clear') return 'The signal is clear for this route.';
  if (status === 'waiting')
    return devices ? `Waiting for proof of ${devices}.` : 'Waiting for the rest of the route.';
  return `Nothing known here is in the way.${devices && ` It needs ${devices}.`}`;
}

function signalLevers(territory: Territory, routes: RouteOutlook[], entrance: string): Lever[] {
  return [
    { label: 'Put to Stop', command: { type: 'cancel', entrance }, note: 'Also cancels its route.' },
    ...routes
      .filter((route) => route.entrance === entrance)
      .map((route): Lever => ({
        label: `Route to ${route.exit}`,
        command: { type: 'route', entrance, exit: route.exit },
        note: wordOutlook(route),
        tone: route.status,
      })),
    ...singleLegExits(territory, entrance).map((exit): Lever => ({
      label: `Call-on into ${exit}`,
      command: { type: 'call-on', entrance, exit },
      note: 'Into occupied track, at restricted speed.',
      confirm: true,
    })),
    {
      label: 'Timed release',
      command: { type: 'release', entrance },
      note: `Frees a stuck route after ${territory.timing.releaseS} s. First see that no train is on it.`,
      confirm: true,
    },
  ];
}

/** None for an object that is not this control point's. */
export function leversFor(territory: Territory, plant: NonNullable<PanelView['plant']>, id: string): Lever[] {
  const { signals, devices, tracks } = plant.indications;
  const shown = signals[id] ?? devices[id] ?? tracks[id];
  if (!shown) return [];
  const levers =
    id in signals && !get(territory.signals, id).automatic ? signalLevers(territory, plant.routes, id) : [];
  if (id in devices) {
    const labels = THROWS[get(territory.devices, id).hand ? 'hand' : get(territory.devices, id).kind];
    for (const position of ['normal', 'reverse'] as const)
      levers.push({ label: labels[position], command: { type: 'throw', target: id, position } });
  }
  const note = `${shown.blocked ? 'It is blocked. ' : ''}Only the dispatcher can lift a block.`;
  return [...levers, { label: 'Block', command: { type: 'block', target: id }, note, confirm: true }];
}
