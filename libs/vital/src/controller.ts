import type { Indications } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { explain, type Explanation } from './explain';
import { indicate } from './indications';
import { bodyOf, Link, type Body, type Envelope } from './link';
import { reportsOf } from './report';
import { settle } from './settle';
import { must } from './site';
import { restartedState, settledState } from './start';
import type { Driven, Outputs, Report, Request, Sensed, VitalState } from './state';

/** What must be on disk before any message or answer of the same scan leaves the controller. */
export interface SavedController {
  boot: number;
  state: VitalState;
}

export interface Scan {
  /** The logic ran, so that what it drives, shows or must save may have changed. */
  stepped: boolean;
  /** Its report changed, and the peers have yet to act on it. */
  news: boolean;
  answers: Outputs['answers'];
  messages: Envelope[];
}

/** The logic of one control point with its vital links. The caller brings the time and carries the messages. */
export class Controller {
  driven: Driven = { aspects: {}, drives: {}, unlocked: [] };
  private readonly links = new Map<string, Link>();
  private readonly bodies = new Map<string, Body>();
  private requests: Request[] = [];
  private sensed: Sensed | undefined;
  private peers: Record<string, Report> = {};
  private nextTimerMs = -Infinity;

  private constructor(
    private readonly territory: Territory,
    private readonly boot: number,
    private state: VitalState,
  ) {
    const end = {
      from: state.controlPoint,
      boot,
      fingerprint: territory.fingerprint,
      timeoutMs: territory.timing.linkTimeoutS * 1000,
    };
    for (const to of must(territory.controlPoints[state.controlPoint]).peers)
      this.links.set(to, new Link({ ...end, to }));
  }

  static settled(
    territory: Territory,
    controlPoint: string,
    modes: Record<string, string>,
    nowMs: number,
  ): Controller {
    const controller = new Controller(territory, 0, settledState(territory, controlPoint, modes));
    for (const [peer, link] of controller.links) link.assumeUp(must(controller.state.heard[peer]), nowMs);
    return controller;
  }

  static restarted(territory: Territory, { boot, state }: SavedController, nowMs: number): Controller {
    return new Controller(territory, boot + 1, restartedState(territory, state, nowMs));
  }

  get saved(): SavedController {
    return { boot: this.boot, state: this.state };
  }

  indications(nowMs: number): Indications {
    return indicate(this.territory, this.state, nowMs);
  }

  explain(entrance: string, exit: string): Explanation {
    return explain(this.territory, this.state, entrance, exit);
  }

  /** Taken up by the next scan. */
  request(request: Request): void {
    this.requests.push(request);
  }

  receive(envelope: Envelope, nowMs: number): void {
    this.links.get(envelope.from)?.receive(envelope, nowMs);
  }

  /** Pass the same `sensed` object for as long as the track has not changed: the logic then need not run. */
  scan(sensed: Sensed, nowMs: number): Scan {
    const stepped =
      this.hear(nowMs) || sensed !== this.sensed || this.requests.length > 0 || nowMs >= this.nextTimerMs;
    const answers = stepped ? this.settle(sensed, nowMs) : [];
    const news = stepped && this.compose();
    const messages: Envelope[] = [];
    for (const [peer, link] of this.links) {
      const message = link.transmit(must(this.bodies.get(peer)), nowMs);
      if (message) messages.push(message);
    }
    return { stepped, news, answers, messages };
  }

  /** True if any peer is to be told something new. */
  private compose(): boolean {
    let news = false;
    for (const [peer, report] of Object.entries(reportsOf(this.territory, this.state))) {
      const text = JSON.stringify(report);
      if (text === this.bodies.get(peer)?.text) continue;
      this.bodies.set(peer, bodyOf(text, this.territory.fingerprint));
      news = true;
    }
    return news;
  }

  /** True if a link has come up, gone down or brought a new report. */
  private hear(nowMs: number): boolean {
    let changed = false;
    for (const [peer, link] of this.links) changed ||= link.report(nowMs) !== this.peers[peer];
    if (!changed) return false;
    this.peers = {};
    for (const [peer, link] of this.links) {
      const report = link.report(nowMs);
      if (report) this.peers[peer] = report;
    }
    return true;
  }

  private settle(sensed: Sensed, nowMs: number): Outputs['answers'] {
    const inputs = { ...sensed, peers: this.peers, requests: this.requests.splice(0) };
    const { state, driven, answers, restsUntilMs } = settle(this.territory, this.state, inputs, nowMs);
    this.sensed = sensed;
    this.state = state;
    this.driven = driven;
    this.nextTimerMs = restsUntilMs ?? nowMs;
    return answers;
  }
}
