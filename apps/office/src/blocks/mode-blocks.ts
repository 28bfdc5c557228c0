import { OFFICE_USER, type Block, type Command, type Verdict } from '@highball/contracts';
import { localControlIn, modeAt, modeBlocksOf, zoneAt } from '@highball/dispatch';
import { find, get, ownerOf } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { setTimeout } from 'node:timers/promises';
import { Commands } from '../commands/commands';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Blocks } from './blocks';

/** After the field has refused, or someone has lifted a block by its coil, perhaps to change the mode. */
const PAUSE_MS = 10_000;

/** The request may go to another control point, which hears over a vital link that the block is off. */
const PEERS_HEAR_MS = 250;

/** Keeps on the blocks that go with each zone's mode, and out of the way of a change. */
@Injectable()
export class ModeBlocks {
  /** The zones for which a mode request is in hand, once for each request. */
  private readonly changing: string[] = [];
  private readonly pausedUntilMs = new Map<string, number>();

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly commands: Commands,
    private readonly blocks: Blocks,
  ) {}

  /** A blocked device would bar the change, so those come off first. If it is refused the next look restores them. */
  async change(
    { zone, mode }: { zone: string; mode: string },
    request: () => Promise<Verdict>,
  ): Promise<Verdict> {
    const { territory } = this.options;
    if (this.recorder.ahead.objects[zone]?.state === mode) return request();
    this.changing.push(zone);
    try {
      const targets = get(territory.zones, zone).modes.flatMap(modeBlocksOf);
      const devices = targets.filter((target) => find(territory.devices, target));
      const inTheWay = devices.some(
        (target) => this.blocks.on(target).length > 0 || this.blocks.turns.busy(target),
      );
      await Promise.all(devices.map((target) => this.lift(target)));
      if (inTheWay) await setTimeout(PEERS_HEAR_MS);
      return await request();
    } finally {
      this.changing.splice(this.changing.indexOf(zone), 1);
    }
  }

  /** A route may be asked for in the very moment that its mode is shown. */
  async liftOutdated(): Promise<void> {
    await Promise.all(this.outdated().map(({ target }) => this.lift(target)));
  }

  /** Gives the work that it has started. */
  look(): Promise<void>[] {
    const { territory, points } = this.options;
    const ready = (target: string) =>
      !this.blocks.turns.busy(target) &&
      this.reachable(target) &&
      performance.now() >= (this.pausedUntilMs.get(target) ?? 0);
    // Asking again and again for a block that the chart has no points for would only fill the journal.
    const charted = (target: string) =>
      ['TBZ', 'TBK'].every(
        (mnemonic) => points?.points.some(({ name }) => name === `${target}.${mnemonic}`) ?? true,
      );
    const wanted = Object.values(territory.zones).flatMap(({ id, modes }) =>
      modes.filter((mode) => mode.id === this.recorder.ahead.objects[id]?.state).flatMap(modeBlocksOf),
    );
    return [
      ...this.outdated().flatMap(({ target }) => (ready(target) ? [this.lift(target)] : [])),
      ...wanted
        .filter((target) => this.isMissing(target) && ready(target) && charted(target))
        .map((target) => this.place(target)),
    ];
  }

  pause(target: string): void {
    this.pausedUntilMs.set(target, performance.now() + PAUSE_MS);
  }

  /** The record that the present mode wants on this object, if any. */
  wantedOn(target: string): Block | undefined {
    const { territory } = this.options;
    const mode = modeAt(territory, this.recorder.ahead, ownerOf(territory, target));
    if (!mode || !modeBlocksOf(mode).includes(target)) return undefined;
    return this.blocks.record({
      target,
      kind: 'mode',
      owner: OFFICE_USER,
      reason: `Mode ${mode.id} (${mode.name})`,
    });
  }

  private outdated(): Block[] {
    return Object.values(this.recorder.ahead.blocks).filter(
      ({ kind, target }) => kind === 'mode' && !this.wantedOn(target),
    );
  }

  private isMissing(target: string): boolean {
    const { territory } = this.options;
    const zone = zoneAt(territory, ownerOf(territory, target))?.id ?? '';
    const steady = this.recorder.ahead.objects[zone]?.stale === false && !this.changing.includes(zone);
    return steady && !this.blocks.on(target).some(({ kind }) => kind === 'mode');
  }

  private reachable(target: string): boolean {
    const status = this.recorder.ahead.controlPoints[ownerOf(this.options.territory, target)];
    return status?.codeLine === 'up' && !status.local && !status.restarting;
  }

  private place(target: string): Promise<void> {
    return this.blocks.turns.take(target, async () => {
      const block = this.wantedOn(target);
      if (!block || !this.isMissing(target)) return;
      const { outcome } = await this.send({ type: 'block', target });
      if (outcome === 'accepted') await this.recorder.recordOrOwe([{ type: 'block-on', block }]);
      else this.pause(target);
    });
  }

  private lift(target: string): Promise<void> {
    return this.blocks.turns.take(target, async () => {
      const block = this.blocks.on(target).find(({ kind }) => kind === 'mode');
      if (!block || !this.reachable(target)) return;
      const { outcome } = await this.blocks.lift(block, OFFICE_USER, () =>
        this.send({ type: 'unblock', target }),
      );
      if (outcome !== 'accepted') this.pause(target);
    });
  }

  private send(command: Command): Promise<Verdict> {
    const objection = () => localControlIn(this.options.territory, this.recorder.ahead, command);
    return this.commands.cause('mode-block', OFFICE_USER, command, objection);
  }
}
