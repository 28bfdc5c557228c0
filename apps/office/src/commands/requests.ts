import {
  DeskCommand,
  type CommandAnswer,
  type CommandRequest,
  type Refusal,
  type Verdict,
} from '@highball/contracts';
import { controlPointFor, localControlIn } from '@highball/dispatch';
import { Inject, Injectable } from '@nestjs/common';
import { AutomaticSettings } from '../automatic/automatic-settings';
import { Blocks } from '../blocks/blocks';
import { ModeBlocks } from '../blocks/mode-blocks';
import { Desks } from '../desks/desks';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { StandingRoutes } from '../routing/standing-routes';
import { ThroughRoutes } from '../routing/through-routes';
import { OPTIONS } from '../tokens';
import { hasExpired } from './as-of';
import { Commands, type Handling, type Send } from './commands';
import { unconfirmed } from './verdict';

/** What becomes of each command that a dispatcher sends. */
@Injectable()
export class Requests {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly commands: Commands,
    private readonly desks: Desks,
    private readonly blocks: Blocks,
    private readonly modeBlocks: ModeBlocks,
    private readonly standing: StandingRoutes,
    private readonly through: ThroughRoutes,
    private readonly automatic: AutomaticSettings,
  ) {}

  async submit(user: string, { id, asOf, ...command }: CommandRequest): Promise<CommandAnswer> {
    const { territory } = this.options;
    const object = this.automatic.controlPointFor(user, command) ?? controlPointFor(territory, command);
    const objection = (): Refusal | undefined => {
      // While the journal is down, a vacant desk keeps no dispatcher from putting a signal to Stop.
      const emergency = command.type === 'cancel' && this.recorder.down && this.desks.isVacantAt(object);
      if (!emergency && !this.desks.holds(user, object)) return { name: 'desk-not-held', object };
      if (asOf !== undefined && hasExpired(asOf)) return { name: 'expired', object };
      return localControlIn(territory, this.recorder.ahead, command);
    };
    const carryOut = (send: Send) => this.carryOut(user, command, send);
    return { id, ...(await this.commands.submit({ commandId: id, user, command }, { objection, carryOut })) };
  }

  /** Gives an id its answer, if it has none, without carrying anything out. It was `unsent`, or `lost` on its way. */
  async close(user: string, request: CommandRequest, how: 'unsent' | 'lost'): Promise<CommandAnswer> {
    const { id } = request;
    const command = DeskCommand.parse(request);
    const object = controlPointFor(this.options.territory, command);
    // Only a cancel is ever sent before it is in the journal.
    const doubtful = how === 'lost' && command.type === 'cancel';
    const handling: Handling = {
      objection: () => (doubtful ? undefined : { name: 'no-active-office', object }),
      carryOut: () => Promise.resolve(unconfirmed('The office that had it did not answer')),
    };
    return { id, ...(await this.commands.submit({ commandId: id, user, command }, handling)) };
  }

  private async carryOut(user: string, command: DeskCommand, send: Send): Promise<Verdict> {
    if ('exit' in command || command.type === 'throw') await this.modeBlocks.liftOutdated();
    switch (command.type) {
      case 'block':
        return this.blocks.place(user, command, send);
      case 'unblock':
        return this.blocks.remove(user, command, send);
      case 'mode':
        return this.modeBlocks.change(command, async () => {
          const verdict = await send(command);
          // It may have acted, and the picture may not show it yet.
          if (verdict.outcome === 'unconfirmed') this.standing.dropIn(command.zone);
          return verdict;
        });
      case 'through-route':
        return this.through.set(user, command);
      case 'fleet':
        return this.standing.fleet(user, command);
      case 'unfleet':
        return this.standing.unfleet(user, command.entrance);
      case 'stack':
        return this.standing.stack(user, command);
      case 'unstack':
        return this.standing.unstack(user, command);
      case 'automatic':
      case 'automatic-train':
      case 'hold':
      case 'unhold':
        return this.automatic.change(user, command);
      case 'cancel':
      case 'release':
        this.automatic.cancelled(user, command.entrance);
        this.standing.hold(user, command.entrance);
        return send(command);
      case 'route':
      case 'call-on':
      case 'throw':
      case 'local':
        return send(command);
    }
  }
}
