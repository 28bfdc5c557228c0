import type { BlockPeriod, JournalEvent, ShiftReport, TimetableView } from '@highball/contracts';
import { DirectiveLog } from '../sheet/directive-log';
import { Paper, type Opening, type Span } from '../sheet/scene';
import { AlarmTally } from './alarm-load';
import { FreightMoves } from './freight-moves';
import { ModePeriods } from './mode-periods';
import { Refusals } from './refusals';
import { Timekeeper } from './timekeeping';

/** What a supervisor reads about a shift, or any other span. */
export class ShiftReportPaper extends Paper {
  private readonly zones = new Map<string, ModePeriods>();
  private readonly freight = [new FreightMoves(this.scene, undefined, () => undefined)];
  private readonly blocks: BlockPeriod[] = [];
  private readonly blocksOn = new Map<string, BlockPeriod>();
  private readonly directives = new DirectiveLog(this.scene);
  private readonly refusals = new Refusals();
  private readonly alarms = new AlarmTally();
  private readonly timekeeper = new Timekeeper(this.scene);

  constructor(span: Span, opening: Opening) {
    super(span, opening);
    this.meetZones();
    for (const block of Object.values(opening.picture.blocks)) this.putOn({ ...block, carriedIn: true });
  }

  protected take(event: JournalEvent): void {
    const { seq, time } = event;
    const carriedIn = time < this.scene.span.from;
    if (event.type === 'office-started') this.meetZones();
    for (const reader of [...this.zones.values(), ...this.freight, this.directives]) reader.take(event);
    if (event.type === 'block-on') this.putOn({ ...event.block, carriedIn, seq });
    if (event.type === 'block-off') {
      const block = this.blocksOn.get(event.block.blockId);
      if (block) block.removed = { seq, time, user: event.user };
      this.blocksOn.delete(event.block.blockId);
    }
    if (event.type === 'train') this.timekeeper.take(event);
    if (carriedIn) return;
    this.refusals.take(event);
    if (event.type === 'alarm') this.alarms.take(event);
  }

  finish(timetable?: TimetableView): ShiftReport {
    const { scene } = this;
    const timekeeping = timetable && this.timekeeper.report(timetable);
    return {
      ...scene.head(),
      zones: [...this.zones.values()].map((zone) => zone.report()),
      freight: this.freight.flatMap((moves) => moves.report()).sort((a, b) => a.entered.seq - b.entered.seq),
      ...(timekeeping && { timekeeping }),
      blocks: this.blocks.filter(({ removed }) => scene.touches(undefined, removed?.time)),
      directives: this.directives.list(),
      refusals: this.refusals.report(),
      alarms: this.alarms.report(scene),
    };
  }

  private meetZones(): void {
    for (const zone of Object.values(this.scene.territory.zones)) {
      if (this.zones.has(zone.id)) continue;
      const periods = new ModePeriods(this.scene, zone);
      this.zones.set(zone.id, periods);
      this.freight.push(new FreightMoves(this.scene, zone.id, () => periods.state));
    }
  }

  /** A block that is recorded again, with a new owner or reason, is still the same block. */
  private putOn(block: BlockPeriod): void {
    const known = this.blocksOn.get(block.blockId);
    if (known) Object.assign(known, { owner: block.owner, reason: block.reason, kind: block.kind });
    else {
      this.blocksOn.set(block.blockId, block);
      this.blocks.push(block);
    }
  }
}
