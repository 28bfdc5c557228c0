import type { Equipment, FaultType } from '@highball/contracts';
import type { Territory } from '@highball/territory';

const NEEDED_FOR: Partial<Record<FaultType, Equipment>> = {
  'cab-signal-failure': 'cab-signals',
  'invalid-code': 'cab-signals',
  'lost-code': 'cab-signals',
  'acses-failure': 'acses',
  'missing-transponder': 'acses',
};

/** What an equipped train carries here. */
export const equipmentIn = ({ cabSignals, acses }: Territory): Equipment[] => [
  ...(cabSignals ? (['cab-signals'] as const) : []),
  ...(acses ? (['acses'] as const) : []),
];

/** Those of the faults that have something to act on here. */
export const faultsIn = (territory: Territory, types: FaultType[]) =>
  types.filter((type) => !NEEDED_FOR[type] || equipmentIn(territory).includes(NEEDED_FOR[type]));

/** What binds a train once all of this is out. */
export function sayLimits({ acses }: Territory, out: Equipment[]): string {
  if (acses && !out.includes('cab-signals'))
    return `It must not exceed ${acses.end === 'south' ? 125 : 110} mph. Nothing will enforce civil speeds, temporary restrictions or a positive stop.`;
  if (acses && !out.includes('acses'))
    return 'It must not exceed 79 mph, and runs on wayside signals. ACSES enforces that speed, civil speeds and positive stops.';
  return 'It must not exceed 40 mph, and runs on wayside signals. Nothing will enforce its speed or stop it at a signal.';
}
