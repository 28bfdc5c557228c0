// Decides whose controls reach one control point: the code line's or the panel's. It decides nothing about
// safety, as both go to the same vital logic.
import type { LocalStation, Radio, Station } from '@highball/codeline';
import {
  explainRefusal,
  type Answer,
  type Command,
  type Control,
  type LocalHandover,
  type Indications,
  type LocalAction,
  type LocalRecord,
  type PanelAction,
  type PanelAnswer,
} from '@highball/contracts';
import { addresseeOf, type Territory } from '@highball/territory';
import type { Explanation } from '@highball/vital';
import { randomUUID } from 'node:crypto';
import { LocalStore } from './local-store';

/** A running controller, whether it has a process to itself or not. */
export interface Interlocking extends Pick<Station, 'indications' | 'control' | 'radio'> {
  explain(entrance: string, exit: string): Explanation | undefined;
  occupied(): string[];
}

export interface PostOptions {
  territory: Territory;
  dataDir?: string;
  /** The clock that the office's journal goes by. */
  nowMs: () => number;
  /** How long no office must have polled, in real time, for the code line to be dead. */
  deadAfterMs?: number;
  maxRecords?: number;
}

const DEAD_AFTER_MS = 5000;
const MAX_RECORDS = 1000;
/** Beyond a full store, for what is never refused: Stop, and giving control back. */
const RESERVE = 200;

const ALWAYS_TAKEN: Control['type'][] = ['cancel', 'block', 'protect', 'restrict', 'lift'];

const ACCEPTED = { outcome: 'accepted' } as const;
const refused = (reason: string): PanelAnswer => ({ outcome: 'refused', reason });
const UNWRITABLE = refused('The record of this cannot be written to disk; nothing was done.');

export class LocalPost implements Station, LocalStation {
  readonly local = this;
  private readonly store: LocalStore;
  /** Records whose commands have yet to be answered. */
  private readonly unsettled = new Set<string>();
  private silentSinceMs = performance.now();
  private shown: { plain: Indications; local: Indications } | undefined;

  constructor(
    readonly id: string,
    readonly interlocking: Interlocking,
    private readonly options: PostOptions,
  ) {
    this.store = new LocalStore(options.dataDir, id);
  }

  /** It passes no interlocking, so local control does not stop it. */
  get radio(): Radio | undefined {
    return this.interlocking.radio;
  }

  get handover(): LocalHandover | undefined {
    return this.store.state.handover;
  }

  get isLocal(): boolean {
    return this.handover?.how === 'granted' || this.handover?.how === 'taken';
  }

  get isLineDead(): boolean {
    return performance.now() - this.silentSinceMs >= (this.options.deadAfterMs ?? DEAD_AFTER_MS);
  }

  /** How many more records fit, not counting the reserve. */
  get room(): number {
    return (this.options.maxRecords ?? MAX_RECORDS) - this.records.length;
  }

  get time(): string {
    return new Date(this.options.nowMs()).toISOString();
  }

  indications(): Indications | undefined {
    const plain = this.interlocking.indications();
    // A dark controller answers no poll, which says nothing about the line.
    if (!plain) this.polled();
    if (!plain || !this.isLocal) return plain;
    if (this.shown?.plain !== plain) this.shown = { plain, local: { ...plain, local: true } };
    return this.shown.local;
  }

  /**
   * From the code line. Whatever only restricts is taken from anyone. So is a lift, which clears no signal and
   * which the panel cannot give. A permit moves a train, and that is for whoever has control.
   */
  async control(control: Control): Promise<Answer | undefined> {
    if (this.isLocal && !ALWAYS_TAKEN.includes(control.type))
      return { outcome: 'refused', refusal: { name: 'local-control', object: this.id } };
    return this.interlocking.control(control);
  }

  grant(granted: boolean): Promise<Answer> {
    const handover: LocalHandover = { how: granted ? 'granted' : 'taken-back', time: this.time };
    return granted === this.isLocal || this.store.commit({ handover })
      ? Promise.resolve(ACCEPTED)
      : Promise.reject(new Error(`${this.id} cannot write down who has control, and so it has not changed`));
  }

  polled(): void {
    this.silentSinceMs = performance.now();
  }

  /** A record waits for its outcome, and those after it wait with it to keep their order. */
  waiting(): readonly LocalRecord[] {
    const open = this.unsettled.size > 0 ? this.records.findIndex(({ id }) => this.unsettled.has(id)) : -1;
    return open < 0 ? this.records : this.records.slice(0, open);
  }

  delivered(ids: string[]): void {
    this.store.note({ records: this.records.filter(({ id }) => !ids.includes(id)) });
  }

  /** From the panel. A command's names must have been checked against the territory. */
  async act(user: string, action: PanelAction): Promise<PanelAnswer> {
    if (action.type === 'take') return this.take(user);
    if (!this.isLocal) return refused(`The office has control of ${this.id}.`);
    return action.type === 'command' ? this.command(user, action.command) : this.giveBack(user);
  }

  private get records(): LocalRecord[] {
    return this.store.state.records;
  }

  private take(user: string): PanelAnswer {
    if (this.isLocal) return ACCEPTED;
    const hindrance = this.darkness() ?? this.fullness();
    if (hindrance) return hindrance;
    if (!this.isLineDead) return refused('The code line is up. Ask the dispatcher for local control.');
    const records = [...this.records, this.record(user, { type: 'take' })];
    return this.store.commit({ records, handover: { how: 'taken', time: this.time, user } })
      ? ACCEPTED
      : UNWRITABLE;
  }

  private giveBack(user: string): PanelAnswer {
    const records = this.withReserve(this.record(user, { type: 'give-back' }));
    return this.store.commit({ records, handover: { how: 'given-back', time: this.time, user } })
      ? ACCEPTED
      : UNWRITABLE;
  }

  private async command(user: string, command: Command): Promise<PanelAnswer> {
    const isStop = command.type === 'cancel';
    const hindrance = this.overreach(command) ?? this.darkness() ?? (isStop ? undefined : this.fullness());
    if (hindrance) return hindrance;

    // On disk first, as unconfirmed, which is what it stays if the process dies before the answer.
    const record = this.record(user, { type: 'command', command, outcome: 'unconfirmed' });
    const records = this.withReserve(record);
    if (isStop) this.store.note({ records });
    else if (!this.store.commit({ records })) return UNWRITABLE;

    this.unsettled.add(record.id);
    const answer = await this.interlocking.control(command).finally(() => this.unsettled.delete(record.id));
    if (!answer) return { outcome: 'unconfirmed', reason: `${this.id} went dark before it answered.` };
    const settled: LocalRecord = { ...record, action: { type: 'command', command, ...answer } };
    this.store.note({ records: this.records.map((kept) => (kept === record ? settled : kept)) });
    return answer.outcome === 'accepted' ? ACCEPTED : refused(explainRefusal(answer.refusal));
  }

  private overreach(command: Command): PanelAnswer | undefined {
    if (command.type === 'mode')
      return refused('A mode is for the whole zone; only the dispatcher changes it.');
    // The field cannot tell whose a block is, nor how many people rely on it.
    if (command.type === 'unblock') return refused('Only the dispatcher lifts a block.');
    const owner = addresseeOf(this.options.territory, command);
    return owner === this.id ? undefined : refused(`That is worked from ${owner}, not from ${this.id}.`);
  }

  private darkness(): PanelAnswer | undefined {
    return this.indications() ? undefined : refused(`${this.id} is dark; nothing was done.`);
  }

  private fullness(): PanelAnswer | undefined {
    if (this.room > 0) return undefined;
    return refused(
      'The store of local records is full. Until the office has collected them, only Stop works.',
    );
  }

  private record(user: string, action: LocalAction): LocalRecord {
    return { id: randomUUID(), time: this.time, user, action };
  }

  private withReserve(record: LocalRecord): LocalRecord[] {
    return this.room + RESERVE > 0 ? [...this.records, record] : this.records;
  }
}
