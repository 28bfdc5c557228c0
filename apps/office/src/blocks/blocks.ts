import {
  MAX_BLOCKS_PER_OBJECT,
  OFFICE_USER,
  type Block,
  type DeskCommand,
  type Verdict,
} from '@highball/contracts';
import { blocksOn, iso } from '@highball/dispatch';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Commands, type Order, type Send } from '../commands/commands';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Turns } from '../turns';

type Request<Type> = Extract<DeskCommand, { type: Type }>;

/** The field has one block on an object, and the office a record for each reason. The last record off frees it. */
@Injectable()
export class Blocks {
  /** By object, so that its records and its block in the field change together. */
  readonly turns = new Turns();
  /** By object, a dispatcher's block that went unconfirmed. If the field turns out to have it, it is theirs. */
  readonly doubtful = new Map<string, Block>();

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly commands: Commands,
  ) {}

  on(target: string): Block[] {
    return blocksOn(this.recorder.ahead, target);
  }

  record(facts: Omit<Block, 'blockId' | 'placedAt'>, placedAt = iso(this.options.clock.nowMs())): Block {
    return { blockId: randomUUID(), ...facts, placedAt };
  }

  doubt({ user: owner, command, cause }: Omit<Order, 'commandId'>): void {
    if (command.type !== 'block' || cause) return;
    const { target, reason = '' } = command;
    this.doubtful.set(target, this.record({ target, kind: 'dispatcher', owner, reason }));
  }

  place(owner: string, command: Request<'block'>, send: Send): Promise<Verdict> {
    const { target, reason = '' } = command;
    return this.turns.take(target, async () => {
      const others = this.on(target);
      const repeat = others.some(
        (block) => block.kind === 'dispatcher' && block.owner === owner && block.reason === reason,
      );
      if (!repeat && others.length >= MAX_BLOCKS_PER_OBJECT) {
        return this.commands.refuse({ name: 'too-many-blocks', object: target });
      }
      const verdict = await send(command);
      if (verdict.outcome === 'unconfirmed') this.doubt({ user: owner, command });
      if (verdict.outcome === 'accepted' && !repeat) {
        const block = this.record({ target, kind: 'dispatcher', owner, reason });
        await this.recorder.recordOrOwe([{ type: 'block-on', block }]);
      }
      return verdict;
    });
  }

  remove(user: string, { target, blockId }: Request<'unblock'>, send: Send): Promise<Verdict> {
    return this.turns.take(target, async () => {
      const all = this.on(target);
      if (all.length === 0 && blockId === undefined) return send({ type: 'unblock', target });
      const block = blockId === undefined ? meantBy(user, all) : all.find((each) => each.blockId === blockId);
      if (!block) {
        return this.commands.refuse({
          name: blockId === undefined ? 'other-blocks' : 'no-such-block',
          object: target,
        });
      }
      if (block.kind === 'mode') return this.commands.refuse({ name: 'mode-block', object: target });
      return this.lift(block, user, () => send({ type: 'unblock', target }));
    });
  }

  /** Call it within the object's turn. The record stays unless the field is known to have let go. */
  async lift(block: Block, user: string, free: () => Promise<Verdict>): Promise<Verdict> {
    const others = this.on(block.target).filter(({ blockId }) => blockId !== block.blockId);
    const owners = [...new Set(others.map(({ owner }) => (owner === OFFICE_USER ? 'the office' : owner)))];
    const remain = others.length === 1 ? '1 other block remains' : `${others.length} other blocks remain`;
    const verdict: Verdict =
      others.length === 0
        ? await free()
        : {
            outcome: 'accepted',
            reason: `${block.target} is still blocked: ${remain}, held by ${owners.join(', ')}.`,
          };
    if (verdict.outcome === 'accepted') await this.recorder.recordOrOwe([{ type: 'block-off', block, user }]);
    return verdict;
  }
}

/** With no id: the caller's latest, or else the only one. */
function meantBy(user: string, all: Block[]): Block | undefined {
  const removable = all.filter(({ kind }) => kind !== 'mode');
  const own = removable.findLast(({ kind, owner }) => kind === 'dispatcher' && owner === user);
  return own ?? (removable.length > 1 ? undefined : (removable[0] ?? all[0]));
}
