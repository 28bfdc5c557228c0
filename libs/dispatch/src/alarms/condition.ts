import type { Alarm, AlarmKind, AlarmPriority } from '@highball/contracts';

/** Something that is wrong now. It becomes an alarm once it has lasted for its delays. */
export type Condition = Pick<
  Alarm,
  'alarmId' | 'kind' | 'priority' | 'objects' | 'controlPoints' | 'text'
> & {
  realMs?: number;
  railroadMs?: number;
};

/** High: a train or a worker may be in danger. Medium: trains will be held. Low: it can wait. */
const PRIORITIES: Record<AlarmKind, AlarmPriority> = {
  overrun: 'high',
  intrusion: 'high',
  'train-lost': 'high',
  'train-reversed': 'high',
  'describer-flooded': 'high',
  'block-lost': 'high',
  'penalty-brake': 'high',
  'stop-override': 'high',
  'cab-failed': 'medium',
  'cut-out-untold': 'medium',
  'limits-entered': 'high',
  'protection-lost': 'high',
  'protection-stray': 'medium',
  'directive-overdue': 'medium',
  'directive-unfinished': 'medium',
  'journal-down': 'high',
  'disk-low': 'medium',
  'code-line-down': 'medium',
  'link-down': 'medium',
  'unexplained-occupancy': 'medium',
  'out-of-correspondence': 'medium',
  'mode-overdue': 'low',
  'signal-wanted': 'low',
  'clock-behind': 'low',
  'standby-lost': 'low',
  'timetable-failed': 'low',
};

export function condition(
  kind: AlarmKind,
  subject: string,
  rest: Omit<Condition, 'alarmId' | 'kind' | 'priority'> & Partial<Pick<Condition, 'priority'>>,
): Condition {
  return { alarmId: `${kind}:${subject}`, kind, priority: PRIORITIES[kind], ...rest };
}
