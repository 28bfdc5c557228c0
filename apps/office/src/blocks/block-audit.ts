import { OFFICE_USER, type Block, type EventBody, type ObjectStatus } from '@highball/contracts';
import { localControlIn, modeBlocksOf, sieve, zoneAt } from '@highball/dispatch';
import { find, ownerOf } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { Commands } from '../commands/commands';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Blocks } from './blocks';
import { ModeBlocks } from './mode-blocks';

const off = (block: Block): EventBody => ({ type: 'block-off', block, user: OFFICE_USER });

/** Keeps the records true to the field, where a coil, a local panel or a new controller can change a block. */
@Injectable()
export class BlockAudit {
  /** A lost block is put back once. If that fails, its alarm stands. */
  private readonly tried = new Set<string>();
  private readonly blockedIn = sieve<ObjectStatus>(({ blocked }) => blocked);

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly commands: Commands,
    private readonly blocks: Blocks,
    private readonly modeBlocks: ModeBlocks,
  ) {
    // The one try may have been refused for want of a journal.
    recorder.on('recovered', () => this.tried.clear());
  }

  /** Gives the work that it has started. */
  look(): Promise<unknown>[] {
    const { objects, blocks } = this.recorder.ahead;
    this.recorder.note(
      Object.values(blocks)
        .filter(({ target }) => !find(objects, target))
        .map(off),
    );
    const recorded = new Set(Object.values(blocks).map(({ target }) => target));
    const work: Promise<unknown>[] = [];
    for (const target of new Set([
      ...this.blockedIn(objects).map(([id]) => id),
      ...recorded,
      ...this.tried,
    ])) {
      const { stale = true, blocked = false } = find(objects, target) ?? {};
      if (stale || blocked || !recorded.has(target)) this.tried.delete(target);
      if (stale || blocked === recorded.has(target) || this.blocks.turns.busy(target)) continue;
      if (blocked) this.adopt(target);
      else work.push(...this.restore(target));
    }
    for (const target of this.blocks.doubtful.keys()) {
      const status = find(objects, target);
      const known = status?.stale !== true && (!status?.blocked || recorded.has(target));
      if (known) this.blocks.doubtful.delete(target);
    }
    return work;
  }

  private adopt(target: string): void {
    const { territory } = this.options;
    const zone = zoneAt(territory, ownerOf(territory, target));
    // It may be an earlier office's mode block, which only the mode can tell.
    if (zone?.modes.flatMap(modeBlocksOf).includes(target) && this.recorder.ahead.objects[zone.id]?.stale)
      return;
    const block =
      this.blocks.doubtful.get(target) ??
      this.modeBlocks.wantedOn(target) ??
      this.blocks.record({ target, kind: 'field', owner: OFFICE_USER, reason: 'Found in the field' });
    this.recorder.note([{ type: 'block-on', block }]);
  }

  private restore(target: string): Promise<unknown>[] {
    const records = this.blocks.on(target);
    // What the office only found, it lets go as it came. A person's block is put back.
    const unowned = records.filter(({ owner }) => owner === OFFICE_USER);
    if (unowned.some(({ kind }) => kind === 'mode')) this.modeBlocks.pause(target);
    this.recorder.note(unowned.map(off));

    const command = { type: 'block', target } as const;
    const objection = () => localControlIn(this.options.territory, this.recorder.ahead, command);
    if (unowned.length === records.length || this.tried.has(target) || objection()) return [];
    this.tried.add(target);
    return [
      this.blocks.turns.take(target, () =>
        this.commands.cause('restore-block', OFFICE_USER, command, objection),
      ),
    ];
  }
}
