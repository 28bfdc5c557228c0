import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { Deed } from '../overview/deeds';
import { Turns } from '../turns';
import type { Leader, RelayedCommand } from './peer-calls';

const MAX_ERRANDS = 10_000;

type Errand = { deedId: string; deed: Deed } | RelayedCommand;

/** What happened at this office and belongs in the journal. It waits, in order, until an active office has it. */
export class Errands {
  private readonly waiting: Errand[] = [];
  private readonly turns = new Turns();

  constructor(
    private readonly leader: () => Leader | undefined,
    private readonly log: Logger,
  ) {}

  get full(): boolean {
    return this.waiting.length >= MAX_ERRANDS;
  }

  /** Resolves once it is recorded, or has been left to wait. */
  async record(deed: Deed): Promise<void> {
    if (this.full) this.giveUp([{ deedId: '', deed }]);
    else this.waiting.push({ deedId: randomUUID(), deed });
    await this.turns.take('run', () => this.deliver());
  }

  oweRefusal({ user, request }: RelayedCommand): void {
    this.waiting.push({ user, request, close: 'unsent' });
  }

  refusalOwed(commandId: string): RelayedCommand | undefined {
    return this.waiting
      .filter((errand) => 'request' in errand)
      .find(({ request }) => request.id === commandId);
  }

  /** Never rejects. */
  async run(): Promise<void> {
    if (this.waiting.length > 0 && !this.turns.busy('run'))
      await this.turns.take('run', () => this.deliver());
  }

  /** For an office that stops. */
  abandon(): void {
    if (this.waiting.length > 0) this.giveUp(this.waiting.splice(0));
  }

  private async deliver(): Promise<void> {
    for (;;) {
      const [errand, leader] = [this.waiting[0], this.leader()];
      if (!errand || !leader) return;
      try {
        await ('deed' in errand ? leader.deed(errand) : leader.command(errand));
      } catch {
        return;
      }
      this.waiting.shift();
    }
  }

  private giveUp(errands: Errand[]): void {
    const events = errands.flatMap((errand): object[] => ('deed' in errand ? errand.deed.bodies : [errand]));
    this.log.error({ events }, 'These events never reached the journal');
  }
}
