import type { FaultType, Fitting, InstructorAction } from '@highball/contracts';

export const FAULT_NAMES: Record<FaultType, string> = {
  'shunt-loss': 'Loss of shunt',
  'false-occupancy': 'False occupancy',
  intrusion: 'Intrusion',
  jam: 'Jam',
  'link-down': 'Vital links down',
  'link-noise': 'Noisy vital links',
  'link-one-way': 'One-way vital links',
  restart: 'Power failure',
  overrun: 'Signal overrun',
  stall: 'Stall',
  'never-brakes': 'Engineer never brakes',
  'cab-signal-failure': 'Cab signals failed',
  'acses-failure': 'ACSES failed',
  'missing-transponder': 'Missing transponder',
  'invalid-code': 'Invalid cab code',
  'lost-code': 'Lost cab code',
};

const sayFitting = ({ equipped, engineer }: Fitting) =>
  `${equipped === false ? ', unequipped' : ''}${engineer === 'never-brakes' ? ', with an engineer who never brakes' : ''}`;

export function sayInstruction(action: InstructorAction): string {
  switch (action.action) {
    case 'place':
      return `Place ${action.class} ${action.train} on ${action.track}, ${action.heading}ward${action.from ? `, out of the spur at ${action.from}` : ''}${sayFitting(action)}`;
    case 'hand':
      return `Throw ${action.switch} ${action.position} by hand`;
    case 'spur':
      return `Send ${action.train} into the spur at ${action.switch}`;
    case 'remove':
      return `Lift ${action.train} off the railroad`;
    case 'turn':
      return `Turn ${action.train}`;
    case 'mend':
      return `Mend ${action.target}`;
    case 'fault':
      return `${FAULT_NAMES[action.type]}: ${action.target}${action.seconds ? `, for ${action.seconds} s` : ''}`;
  }
}
