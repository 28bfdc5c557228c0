// The real `step` of libs/vital, with its results remembered. `step` is pure, so a result holds for any
// inputs that agree on the parts that it read. Which those were is recorded as it runs, never assumed.
import type { Control } from '@highball/contracts';
import { get, type ControlPoint, type Positions, type Territory } from '@highball/territory';
import { reportsOf, step, type Report, type Sensed, type VitalState } from '@highball/vital';
import { ABSENT, Catalog, IntList, Numbering, PairTable } from './tables';

interface Told {
  report: Report;
  id: number;
  /** A number for each part of the report. */
  parts: number[];
}

/** What a scan puts out. */
interface Shown {
  clearSignals: string[];
  drives: [string, Positions[string]][];
  unlocked: string[];
  /** The signals that it reports clear, if it works automatic ones: those follow its peers, and not its state alone. */
  toldClear?: string[];
}

const DARK: Shown = { clearSignals: [], drives: [], unlocked: [] };

/** One control point's state and outputs, with each running timer reduced to the fact that it runs. */
export interface Local extends Shown {
  id: number;
  state: VitalState;
  /** What it tells each other control point, by that one's index. */
  reports: (Told | undefined)[];
  timers: string[];
  /** A number for all that the monitors see of it. */
  shownId: number;
}

export interface Order {
  /** From 1; the same for the same control and serial. */
  id: number;
  control: Control;
  serial: number;
}

export interface Stepped {
  local: Local;
  accepted?: boolean;
}

const PARTS = [
  ['claims', 'holds', 'zone', 'restarting', 'objections', 'protections', 'cab'],
  ['legs'],
  ['clear'],
  ['proved'],
  ['circuits', 'sentInto'],
  ['blocks', 'intrusions'],
  ['inUse'],
  ['traffic'],
] as const;

/** Fails to compile if a report gains a field that is in no part. */
type Parted = Pick<Required<Report>, (typeof PARTS)[number][number]>;

/** Stands in for a peer's report, and notes which parts of it are read. */
class Spy {
  constructor(
    readonly source: Report,
    readonly firstSlot: number,
    readonly read: Set<number>,
  ) {}
}
PARTS.forEach((keys, part) => {
  for (const key of keys) {
    Object.defineProperty(Spy.prototype, key, {
      get(this: Spy) {
        this.read.add(this.firstSlot + part);
        return this.source[key];
      },
    });
  }
});

export class Logic {
  readonly locals = new Catalog<Local>();
  /** How often the real function has run. */
  steps = 0;
  private readonly controlPoints: string[];
  private readonly numbers = new Numbering();
  private readonly events = new PairTable();
  private readonly roots = new PairTable();
  private readonly branches = new PairTable();
  /** A decision tree. A node holds the slot to look at next, or below 0, the complement of its result. */
  private readonly nodes = new IntList();
  private readonly edits = new Map<string, Local>();

  /** The territory with no automatic signals, whose reports can be made without hearing from a peer. */
  private readonly manual: Territory;
  /** The tracks of the sections that end at an edge. */
  private readonly outward: Set<string>;

  constructor(private readonly territory: Territory) {
    const plans = Object.values(territory.controlPoints).map((plan): [string, ControlPoint] => [
      plan.id,
      { ...plan, sections: [] },
    ]);
    this.manual = { ...territory, controlPoints: Object.fromEntries(plans) };
    this.outward = new Set(
      Object.values(territory.sections).flatMap(({ end, tracks }) => (end === undefined ? tracks : [])),
    );
    this.controlPoints = Object.keys(territory.controlPoints);
  }

  intern(full: VitalState, { clearSignals, drives, unlocked, toldClear }: Shown = DARK): Local {
    const shown = { clearSignals, drives, unlocked, toldClear };
    const timers = Object.keys(full.timers).sort();
    // Every link is up, so each scan brings the peers' reports anew. Only what it echoes of them need be kept.
    const held = Object.values(full.heard).flatMap(({ claims }) =>
      claims.map(({ key, origin, parties }) => ({ key, origin, parties })),
    );
    // Claims are named by their levers. Who sent a train in matters only to a call-on, which is not tried,
    // and to traffic toward an edge.
    const forgotten = { serial: 0, sentInto: full.sentInto.filter(({ track }) => this.outward.has(track)) };
    const key = JSON.stringify([{ ...full, ...forgotten, heard: held, timers }, shown]);
    return this.locals.intern(key, (id) => {
      const heard = { held: { claims: held } as Report };
      const state: VitalState = {
        ...full,
        ...forgotten,
        heard,
        timers: Object.fromEntries(timers.map((name) => [name, 1])),
      };
      const told = reportsOf(this.manual, state);
      if (toldClear) for (const report of Object.values(told)) report.clear = toldClear;
      const reports = this.controlPoints.map((peer) => told[peer] && this.numbered(told[peer]));
      const shownId = this.numbers.of([
        clearSignals,
        unlocked,
        state.blocks,
        state.protections,
        state.zone?.mode,
        state.zone?.phase,
      ]);
      return { id, state, reports, ...shown, timers, shownId };
    });
  }

  private numbered(report: Report): Told {
    const parts = PARTS.map((keys) => this.numbers.of(keys.map((key) => report[key])));
    return { report, parts, id: this.numbers.of(parts) };
  }

  /** The same control point with one change made to its state. `name` must tell that change from all others. */
  edit(local: Local, name: string, change: (state: VitalState) => Partial<VitalState>): Local {
    const key = `${local.id} ${name}`;
    let edited = this.edits.get(key);
    if (!edited) {
      edited = this.intern({ ...local.state, ...change(local.state) }, local);
      this.edits.set(key, edited);
    }
    return edited;
  }

  /** One scan of `all[index]`, whose peers are the others. */
  step(all: readonly Local[], index: number, sensedId: number, sense: () => Sensed, order?: Order): Stepped {
    const { id } = all[index] as Local;
    const event = this.events.number(sensedId, order?.id ?? 0);
    for (let node = this.roots.get(id, event); node !== ABSENT;) {
      const slot = this.nodes.at(node);
      if (slot < 0)
        return { local: this.locals.at(~slot >> 2), accepted: ~slot & 2 ? (~slot & 1) === 1 : undefined };
      node = this.branches.get(node, partAt(all, slot, index));
    }
    const read = new Set<number>();
    const result = this.run(all, index, sense(), order, read);
    const leaf = ~(
      (result.local.id << 2) |
      (result.accepted === undefined ? 0 : 2 | Number(result.accepted))
    );
    let [table, parent, key] = [this.roots, id, event];
    for (const slot of [...read, leaf]) {
      let node = table.get(parent, key);
      if (node === ABSENT) table.set(parent, key, (node = this.nodes.push(slot)));
      else if (this.nodes.at(node) !== slot) throw new Error('The step function is not pure');
      if (slot >= 0) [table, parent, key] = [this.branches, node, partAt(all, slot, index)];
    }
    return result;
  }

  private run(
    all: readonly Local[],
    index: number,
    sensed: Sensed,
    order: Order | undefined,
    read: Set<number>,
  ): Stepped {
    const { state } = all[index] as Local;
    const peers: Record<string, Required<Report>> = {};
    for (const id of get(this.territory.controlPoints, state.controlPoint).peers) {
      const at = this.controlPoints.indexOf(id);
      peers[id] = new Spy(
        (all[at]?.reports[index] as Told).report,
        at * PARTS.length,
        read,
      ) as unknown as Parted;
    }
    const requests = order ? [{ ticket: 1, control: order.control }] : [];
    const { state: next, outputs } = step(
      this.territory,
      { ...state, heard: {}, serial: order?.serial ?? 0 },
      { ...sensed, peers, requests },
      0,
    );
    this.steps++;
    const outcome = outputs.answers[0]?.answer.outcome;
    const { sections } = get(this.territory.controlPoints, state.controlPoint);
    return {
      local: this.intern(next, {
        clearSignals: Object.keys(outputs.aspects).sort(),
        drives: Object.entries(outputs.drives),
        unlocked: outputs.unlocked,
        toldClear: sections.length > 0 ? Object.values(reportsOf(this.territory, next))[0]?.clear : undefined,
      }),
      accepted: outcome && outcome === 'accepted',
    };
  }
}

const partAt = (all: readonly Local[], slot: number, reader: number): number =>
  all[Math.floor(slot / PARTS.length)]?.reports[reader]?.parts[slot % PARTS.length] ?? 0;
