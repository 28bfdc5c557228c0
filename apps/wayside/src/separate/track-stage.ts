// The simulated world, with its controllers at the far ends of connections. Its clock goes on only when
// each of them has scanned, so that no speed and no load can make one miss an input or a heartbeat.
import { signalState, zoneState, type Answer, type Control, type Indications } from '@highball/contracts';
import { DARK, TICK_MS, type Fault, type Stage, type World } from '@highball/railroad';
import { get, kindOf, type Territory } from '@highball/territory';
import type { Request, Sensed } from '@highball/vital';
import { heardAt } from '../radio';
import type { ScanInputs, ScanOutputs } from './messages';

/** While there is news on the vital links, the clock takes steps this short, and two of them at least. */
const NEWS_STEP_MS = 10;
/** On the wall's clock: while one controller holds the clock, the others still scan this often. */
const RESCAN_MS = 250;
/** On the wall's clock: how often a controller is given the train radio's reports. */
const RADIO_MS = 200;

/** A controller that is connected. */
interface Post {
  send: (inputs: ScanInputs) => void;
  /** It has yet to answer its last scan. */
  scanning: boolean;
  answeredWallMs: number;
  radioWallMs: number;
  sensed?: Sensed;
  indications?: Indications;
  restart: boolean;
  requests: Request[];
  asked: Map<number, (answer: Answer | undefined) => void>;
}

export class TrackStage implements Stage {
  readonly territory: Territory;
  nowMs: number;
  version = 0;
  private readonly posts = new Map<string, Post>();
  private tickets = 0;
  private newsUntilMs = -Infinity;

  constructor(readonly world: World) {
    this.territory = world.territory;
    this.nowMs = world.nowMs;
  }

  get quiet(): boolean {
    return this.nowMs >= this.newsUntilMs;
  }

  /** The clock waits for a controller. */
  get held(): boolean {
    return [...this.posts.values()].some(({ scanning }) => scanning);
  }

  connect(id: string, send: Post['send']): void {
    this.posts.set(id, {
      send,
      scanning: false,
      answeredWallMs: 0,
      radioWallMs: -Infinity,
      restart: false,
      requests: [],
      asked: new Map(),
    });
  }

  disconnect(id: string): void {
    for (const onAnswer of this.posts.get(id)?.asked.values() ?? []) onAnswer(undefined);
    this.show(id, { driven: DARK });
    this.posts.delete(id);
  }

  advance(limitMs: number): void {
    const tickMs = this.world.nowMs + TICK_MS;
    this.nowMs = Math.max(
      this.nowMs,
      Math.min(limitMs, tickMs, this.quiet ? Infinity : this.nowMs + NEWS_STEP_MS),
    );
    if (this.nowMs === tickMs) this.world.tick(tickMs);
  }

  /** Gives every controller that is free the time and its inputs. */
  sendScans(): void {
    for (const [id, post] of this.posts) if (!post.scanning) this.sendScan(id, post);
  }

  /** Keeps the controllers taking controls while the clock stands. */
  sendOverdueScans(): void {
    for (const [id, post] of this.posts)
      if (!post.scanning && performance.now() - post.answeredWallMs >= RESCAN_MS) this.sendScan(id, post);
  }

  takeOutputs(id: string, { news, answers, cutOuts = [], change }: ScanOutputs): void {
    const post = this.posts.get(id);
    if (!post) return;
    post.scanning = false;
    post.answeredWallMs = performance.now();
    if (change) this.show(id, change);
    if (news) this.scan();
    for (const cutOut of cutOuts) this.world.cutOut(cutOut);
    for (const { ticket, answer } of answers) {
      post.asked.get(ticket)?.(answer);
      post.asked.delete(ticket);
    }
  }

  /** The controllers cannot be had to scan at once, so this brings their next scans forward. */
  scan(): void {
    this.newsUntilMs = this.nowMs + 2 * NEWS_STEP_MS;
  }

  control(controlPoint: string, control: Control, onAnswer: (answer: Answer | undefined) => void): void {
    const post = this.posts.get(controlPoint);
    if (post) {
      post.asked.set(++this.tickets, onAnswer);
      post.requests.push({ ticket: this.tickets, control });
      this.scan();
    } else onAnswer(undefined);
  }

  fault(fault: Fault): string | undefined {
    const { type, target } = fault;
    if (type === 'overrun') return this.world.overrun(target);
    const post = this.posts.get(target);
    if (type === 'restart' && post) {
      post.restart = true;
      this.show(target, { driven: DARK });
    }
    this.world.addFault(fault);
    this.scan();
    return undefined;
  }

  indications(controlPoint: string): Indications | undefined {
    return this.posts.get(controlPoint)?.indications;
  }

  stateOf(id: string): string {
    const { territory, world } = this;
    switch (kindOf(territory, id)) {
      case 'track':
        return world.showsOccupied(id) ? 'occupied' : 'clear';
      case 'signal': {
        if (!world.atStop(id)) return 'clear';
        const shown = this.indications(get(territory.signals, id).controlPoint)?.signals[id];
        return shown ? signalState(shown) : 'stop';
      }
      case 'zone':
        return zoneState(
          get(territory.zones, id).controlPoints.flatMap((member) => this.indications(member)?.zone ?? []),
        );
      default:
        return world.lies(id) ?? 'moving';
    }
  }

  private show(id: string, { driven, indications }: NonNullable<ScanOutputs['change']>): void {
    const post = this.posts.get(id);
    if (post) post.indications = indications;
    this.world.drive(id, driven);
    // A dark controller has lifted nothing, so the trains keep what it last held.
    if (indications)
      this.world.radio(
        id,
        (indications.protections ?? []).filter((held) => held.type === 'restrict'),
      );
    this.version++;
  }

  private sendScan(id: string, post: Post): void {
    const sensed = this.world.sense(id);
    const inputs: ScanInputs = {
      type: 'scan',
      nowMs: this.nowMs,
      sensed: sensed === post.sensed ? undefined : sensed,
      faults: this.world.state.faults,
      restart: post.restart,
      requests: post.requests,
    };
    if (this.territory.cabSignals && performance.now() - post.radioWallMs >= RADIO_MS) {
      post.radioWallMs = performance.now();
      inputs.cabs = heardAt(this.territory, id, this.world.cabReports());
    }
    Object.assign(post, { scanning: true, sensed, restart: false, requests: [] });
    post.send(inputs);
  }
}
