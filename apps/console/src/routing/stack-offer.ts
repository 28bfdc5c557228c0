import type { DeskCommand, RefusalName } from '@highball/contracts';

/** The refusals that a train's moving on, or a timer's running out, will mend. */
const PASSING: readonly RefusalName[] = [
  'track-occupied',
  'track-just-cleared',
  'route-locked',
  'time-running',
  'signal-clear',
  'special-locking',
  'freight-stored',
  'passenger-stored',
  'no-freight-there',
  'traffic-opposed',
  'handshake',
];

export function stackOffer(command: DeskCommand, refusal: RefusalName | undefined): DeskCommand | undefined {
  return command.type === 'route' && refusal && PASSING.includes(refusal)
    ? { ...command, type: 'stack' }
    : undefined;
}
