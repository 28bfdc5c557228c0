import { Verdict, type CommandAnswer, type CommandRequest } from '@highball/contracts';
import { controlPointFor } from '@highball/dispatch';
import type { Journal, Lease } from '@highball/journal';
import { ServiceUnavailableException } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { verdictOn } from '../commands/verdict';
import { LeaseWatch } from './lease-watch';
import { NotSentError, type RelayedCommand } from './peer-calls';
import type { Post } from './post';

/** Long enough for a takeover. */
const WAIT_FOR_SUCCESSOR_MS = 6000;
const LOOK_MS = 50;
/** Long enough for every standby to hear of a successor, and give it the refusals that it owes. */
const REFUSALS_FIRST_MS = 1000;

const noAnswer = () =>
  new ServiceUnavailableException(
    'No office can yet say what became of this command. It will not be sent again; ask with the same id to learn its outcome.',
  );

/** Gives a command to the active office once, and sees that its id has one answer wherever it is asked. */
export class RelayedRequests {
  private readonly watch: LeaseWatch;

  constructor(
    private readonly post: Post,
    private readonly journal: Pick<Journal, 'outcomeOf' | 'commandsWithoutOutcome'>,
    lease: Pick<Lease, 'read'>,
  ) {
    this.watch = new LeaseWatch(lease);
  }

  async submit(user: string, request: CommandRequest): Promise<CommandAnswer> {
    const { leader, remote, errands } = this.post;
    const owed = errands.refusalOwed(request.id);
    if (owed || !leader) return this.refuse(owed ?? { user, request });
    try {
      return await leader.command({ user, request });
    } catch (error) {
      if (error instanceof NotSentError) return this.refuse({ user, request });
      // A lost cancel is closed as unconfirmed, which must not overtake another standby's refusal of the same id.
      const yields = request.type === 'cancel' && remote !== undefined && !remote.pulse.unlogged;
      return this.inquire({ user, request }, yields ? REFUSALS_FIRST_MS : 0);
    }
  }

  /** The id may have been given to an office that is gone, so the journal has the first word. */
  private async refuse(command: RelayedCommand): Promise<CommandAnswer> {
    const { id } = command.request;
    // An office that this one has yet to hear may have been given the same id, and be carrying it out.
    const vacant = this.post.errands.refusalOwed(id) !== undefined || (await this.watch.isStill());
    const earlier = await this.lookUp(id).catch(() => {
      throw noAnswer();
    });
    if (earlier === 'open') return this.inquire(command);
    if (earlier) return { id, ...earlier };
    if (!vacant) return this.inquire(command, command.request.type === 'cancel' ? REFUSALS_FIRST_MS : 0);

    const { errands, territory, closing } = this.post;
    // A refusal that could never be journalled would not be the id's answer for good.
    if (errands.full || closing) throw noAnswer();
    if (!errands.refusalOwed(id)) errands.oweRefusal(command);
    const refusal = {
      name: 'no-active-office',
      object: controlPointFor(territory, command.request),
    } as const;
    return { id, ...verdictOn({ outcome: 'refused', refusal }, territory, this.post.picture) };
  }

  private async lookUp(id: string): Promise<Verdict | 'open' | undefined> {
    const open = await this.journal.commandsWithoutOutcome();
    const outcome = await this.journal.outcomeOf(id);
    if (outcome) return Verdict.parse(outcome);
    return open.some(({ commandId }) => commandId === id) ? 'open' : undefined;
  }

  /** Asks whoever is active next what became of it. The asking also bars it from ever being carried out. */
  private async inquire(command: RelayedCommand, afterMs = 0): Promise<CommandAnswer> {
    const endMs = performance.now() + WAIT_FOR_SUCCESSOR_MS;
    while (performance.now() < endMs && !this.post.closing) {
      const { leader } = this.post;
      if (leader && afterMs > 0) await sleep(afterMs);
      const answer = await leader?.command({ ...command, close: 'lost' }).catch(() => undefined);
      if (answer) return answer;
      await sleep(LOOK_MS);
    }
    throw noAnswer();
  }
}
