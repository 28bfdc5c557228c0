import {
  describeCommand,
  MAX_REFUSALS_LISTED,
  type JournalEvent,
  type RefusedCommand,
  type ShiftReport,
} from '@highball/contracts';
import { sayDirective } from '../directives/form-d';

export function refusalIn(event: JournalEvent): RefusedCommand | undefined {
  if (event.type === 'directive' && event.verdict?.outcome === 'refused') {
    const { seq, time, user, step = '', directive } = event;
    const { refusal = 'unnamed', reason = '' } = event.verdict;
    return { seq, time, user, command: `${step} ${sayDirective(directive)}`, name: refusal, reason };
  }
  if (event.type !== 'outcome' || event.outcome !== 'refused') return undefined;
  const { seq, time, user, command, refusal = 'unnamed', reason = '' } = event;
  return { seq, time, user, command: describeCommand(command), name: refusal, reason };
}

export class Refusals {
  private readonly counts = new Map<string, number>();
  private readonly listed: RefusedCommand[] = [];

  take(event: JournalEvent): void {
    const refusal = refusalIn(event);
    if (!refusal) return;
    this.counts.set(refusal.name, (this.counts.get(refusal.name) ?? 0) + 1);
    if (this.listed.length < MAX_REFUSALS_LISTED) this.listed.push(refusal);
  }

  report(): ShiftReport['refusals'] {
    const byName = [...this.counts]
      .map(([name, count]) => ({ name, count }))
      .sort((a, b) => b.count - a.count);
    return { count: byName.reduce((sum, { count }) => sum + count, 0), byName, listed: this.listed };
  }
}
