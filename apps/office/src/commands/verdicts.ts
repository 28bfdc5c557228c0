import { Verdict } from '@highball/contracts';
import type { Journal } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import type { OfficeOptions } from '../options';
import { MAX_BACKLOG, MAX_OWED } from '../record/backlog';
import { Recorder } from '../record/recorder';
import { JOURNAL, OPTIONS } from '../tokens';

/** A database that is down cannot be read either, so this many of the latest are kept in memory. */
const RECENT = 2000;
/** A cancel waits no longer than this for a database that has stopped answering. */
const LOOK_UP_MS = 2000;

/** How far a command has reached the journal. */
export type Logged = 'wholly' | 'without-outcome' | 'not-at-all';

/** The answer that each command id has had. */
@Injectable()
export class Verdicts {
  /** Those given while the journal was down. */
  private readonly unlogged = new Map<string, { verdict: Verdict; logged: Logged }>();
  private readonly recent = new Map<string, Verdict>();
  private readonly remote: boolean;

  constructor(
    @Inject(OPTIONS) { dbUrl }: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    private readonly recorder: Recorder,
  ) {
    this.remote = dbUrl !== undefined;
    recorder.on('recovered', () => this.unlogged.clear());
  }

  /** Takes in those of earlier terms. */
  async recall(): Promise<void> {
    if (!this.remote) return;
    const { events } = await this.journal.search(
      { kinds: ['outcome'] },
      { order: 'newest', limit: RECENT / 2 },
    );
    for (const event of events.toReversed())
      if (event.type === 'outcome') this.keep(event.commandId, Verdict.parse(event), 'wholly');
  }

  async find(commandId: string): Promise<Verdict | 'unreadable' | undefined> {
    const known = this.unlogged.get(commandId)?.verdict ?? this.recent.get(commandId);
    if (known) return known;
    if (this.remote && this.recorder.down) return 'unreadable';
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => (timer = setTimeout(reject, LOOK_UP_MS)));
    try {
      const outcome = await Promise.race([this.journal.outcomeOf(commandId), late]);
      return outcome && Verdict.parse(outcome);
    } catch {
      return 'unreadable';
    } finally {
      clearTimeout(timer);
    }
  }

  keep(commandId: string, verdict: Verdict, logged: Logged): void {
    if (logged !== 'wholly' && this.unlogged.size < MAX_BACKLOG + MAX_OWED)
      this.unlogged.set(commandId, { verdict, logged });
    if (!this.remote) return;
    const [oldest = ''] = this.recent.set(commandId, verdict).keys();
    if (this.recent.size > RECENT) this.recent.delete(oldest);
  }

  logged(commandId: string): Logged {
    return this.unlogged.get(commandId)?.logged ?? 'wholly';
  }
}
