// The vital logic of a control point on links that cannot fail, which therefore need no heartbeats or checksums.
import type { Indications } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import {
  explain,
  indicate,
  reportsOf,
  same,
  settle,
  settledState,
  type Driven,
  type Explanation,
  type Outputs,
  type Report,
  type Request,
  type SavedController,
  type Scan,
  type Sensed,
  type VitalState,
} from '@highball/vital';
import { LINK_DELAY_MS } from './network';

const IDLE: Scan = { stepped: false, news: false, answers: [], messages: [] };

/** Carries each changed report to its peer, in the time that a sound link takes. */
export class Wires {
  private readonly ends = new Map<string, WiredController>();
  private readonly queue: { atMs: number; from: string; to: string; report: Report }[] = [];

  connect(territory: Territory, controlPoint: string, modes: Record<string, string>): WiredController {
    const end = new WiredController(territory, this, settledState(territory, controlPoint, modes));
    this.ends.set(controlPoint, end);
    return end;
  }

  send(from: string, to: string, report: Report, nowMs: number): void {
    this.queue.push({ atMs: nowMs + LINK_DELAY_MS, from, to, report });
  }

  deliver(nowMs: number): void {
    for (let next = this.queue[0]; next && next.atMs <= nowMs; next = this.queue[0]) {
      this.queue.shift();
      this.ends.get(next.to)?.hear(next.from, next.report);
    }
  }

  /** When a report next arrives, or a timer runs out. */
  nextEventMs(): number {
    let atMs = this.queue[0]?.atMs ?? Infinity;
    for (const end of this.ends.values()) atMs = Math.min(atMs, end.dueMs);
    return atMs;
  }
}

export class WiredController {
  driven: Driven = { aspects: {}, drives: {}, unlocked: [] };
  saved: SavedController;
  /** When the logic must next run, though its track stay as it is. */
  dueMs = -Infinity;
  private readonly peers: Record<string, Report>;
  private told: Record<string, Report> = {};
  private readonly requests: Request[] = [];
  private sensed: Sensed | undefined;

  constructor(
    private readonly territory: Territory,
    private readonly wires: Wires,
    state: VitalState,
  ) {
    this.saved = { boot: 0, state };
    this.peers = { ...state.heard };
  }

  indications(nowMs: number): Indications {
    return indicate(this.territory, this.saved.state, nowMs);
  }

  explain(entrance: string, exit: string): Explanation {
    return explain(this.territory, this.saved.state, entrance, exit);
  }

  request(request: Request): void {
    this.requests.push(request);
    this.dueMs = -Infinity;
  }

  hear(peer: string, report: Report): void {
    this.peers[peer] = report;
    this.dueMs = -Infinity;
  }

  scan(sensed: Sensed, nowMs: number): Scan {
    if (sensed === this.sensed && nowMs < this.dueMs) return IDLE;
    this.sensed = sensed;
    const answers = this.settle(sensed, nowMs);
    return { stepped: true, news: this.tell(nowMs), answers, messages: [] };
  }

  private settle({ occupied, intrusions, detected }: Sensed, nowMs: number): Outputs['answers'] {
    const inputs = { occupied, intrusions, detected, peers: this.peers, requests: this.requests.splice(0) };
    const { state, driven, answers, restsUntilMs } = settle(this.territory, this.saved.state, inputs, nowMs);
    this.saved = { boot: 0, state };
    this.driven = driven;
    this.dueMs = restsUntilMs ?? nowMs + LINK_DELAY_MS;
    return answers;
  }

  /** True if any peer is told something new. */
  private tell(nowMs: number): boolean {
    const { state } = this.saved;
    const reports = reportsOf(this.territory, state);
    let news = false;
    for (const [peer, report] of Object.entries(reports)) {
      if (same(report, this.told[peer])) continue;
      this.wires.send(state.controlPoint, peer, report, nowMs);
      news = true;
    }
    this.told = reports;
    return news;
  }
}
