// Works the controls of one command, and judges it by the indications that follow.
import { explainRefusal, type Command, type LocalControl, type Refusal } from '@highball/contracts';
import { addresseeOf } from '@highball/territory';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ChartedPoint } from '../chart/model';
import { refused, type SendResult } from '../office/outbox';
import { isHeldBlock, type Written } from './levers';
import { orderFor, type Move, type Step } from './orders';
import type { Panel } from './panel';
import type { PlainLink } from './plain-link';

const LOOK_MS = 10;
/** The console gives up on a command at 20 s. */
const MAX_WAIT_MS = 15_000;
const ADVICE = "This is the office's advice, from the indications; the controller gives no reasons.";

interface Job {
  withdrawn: boolean;
  toStop: boolean;
}

export class Operator {
  /** By object. */
  readonly jobs = new Map<string, Job>();
  private readonly inHand = new Set<Promise<SendResult>>();
  private closed = false;

  constructor(
    private readonly panel: Panel,
    private readonly linkOf: (point: ChartedPoint) => PlainLink,
    private readonly answerTimeoutMs: number,
    private readonly mayWrite: () => boolean,
  ) {}

  /** Resolves once every command has given up, and has marked what it raised to be taken down. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(this.inHand);
  }

  send(command: Command | LocalControl): Promise<SendResult> {
    const result = this.carryOut(command).finally(() => this.inHand.delete(result));
    this.inHand.add(result);
    return result;
  }

  private async carryOut(command: Command | LocalControl): Promise<SendResult> {
    const at = command.type === 'local' ? command.target : addresseeOf(this.panel.territory, command);
    const order = orderFor(this.panel, command);
    if (this.closed || !this.panel.shown.has(at)) return refused('code-line-down', at);
    if (!this.mayWrite()) return refused('deposed', at);
    if ('name' in order) return { outcome: 'refused', refusal: order };
    // Neither Stop nor a block waits for another command, and a route in the making gives way to both.
    const overrides = command.type === 'cancel' || command.type === 'block';
    for (const id of order.objects) {
      const other = this.jobs.get(id);
      if (other && !overrides) return refused('request-in-hand', at);
      if (other && !other.toStop) other.withdrawn = true;
    }
    const job = { withdrawn: false, toStop: command.type === 'cancel' };
    for (const id of order.objects) this.jobs.set(id, job);
    try {
      for (const [index, step] of order.steps.entries()) {
        const result = await this.take(step, job, at);
        if (result.outcome === 'accepted') continue;
        if (index === 0 || result.outcome !== 'refused') return result;
        const why = 'The switches were lined, but the signal was not asked to clear';
        return { outcome: 'unconfirmed', why, note: `Likely cause: ${explainRefusal(result.refusal)}` };
      }
      return { outcome: 'accepted' };
    } finally {
      for (const id of order.objects) if (this.jobs.get(id) === job) this.jobs.delete(id);
    }
  }

  private async take(step: Step, job: Job, at: string): Promise<SendResult> {
    const obstacle = step.obstacle?.();
    if (obstacle && step.holdsBack) {
      return {
        outcome: 'refused',
        refusal: obstacle,
        ...(obstacle.name !== 'code-line-down' && { note: ADVICE }),
      };
    }
    const points = step.moves.flatMap(({ lower, raise }) => (raise ? [...lower, raise] : lower));
    const down = points.find((point) => !this.linkOf(point).bits);
    if (down) return refused('code-line-down', down.controlPoint);

    const written = await Promise.all(step.moves.map((move) => this.work(move, job)));
    if (written.every((each) => each === 'unsent')) {
      if (job.withdrawn) return refused('withdrawn', at);
      return refused(this.mayWrite() ? 'code-line-down' : 'deposed', at);
    }
    const acknowledged = written.every((each) => each === 'done');
    const shown = await this.watch(step, job, at, points, acknowledged && !obstacle);
    for (const { raise } of step.moves) {
      // Left up, it would act whenever the controller came to allow it. A release has no opposite to drop it.
      const lapses = shown ? raise?.name.endsWith('.TRZ') : !raise?.name.endsWith('.STZ');
      if (raise?.role === 'held' && lapses && !isHeldBlock(raise)) this.linkOf(raise).drop(raise);
    }
    if (shown) return { outcome: 'accepted' };
    const cause: Refusal | undefined = step.obstacle?.();
    return {
      outcome: 'unconfirmed',
      why: acknowledged
        ? `The indications did not show ${step.awaited}`
        : 'The controller did not acknowledge the control',
      ...(cause &&
        cause.name !== 'code-line-down' && { note: `Likely cause: ${explainRefusal(cause)} ${ADVICE}` }),
    };
  }

  private async work({ lower, raise }: Move, job: Job): Promise<Written> {
    const lowered: Written[] = [];
    for (const point of lower) {
      lowered.push(await this.linkOf(point).set(point, false));
      if (lowered.at(-1) !== 'done')
        return lowered.every((each) => each === 'unsent') ? 'unsent' : 'doubtful';
    }
    if (!raise) return 'done';
    const link = this.linkOf(raise);
    const written = await link.set(raise, true, () => !job.withdrawn && !this.closed);
    if (written !== 'done' || raise.role === 'held') return written;
    const endMs = performance.now() + link.pulseMsOf(raise);
    while (performance.now() < endMs && !job.withdrawn && !this.closed) await sleep(LOOK_MS);
    // If this fails, the link takes it down as soon as it can.
    await link.set(raise, false);
    return written;
  }

  /** Only a poll that began after the controls went out can prove anything. */
  private async watch(
    step: Step,
    job: Job,
    at: string,
    points: ChartedPoint[],
    hopeful: boolean,
  ): Promise<boolean> {
    const sentMs = performance.now();
    const waitFor = (throws: number) =>
      this.answerTimeoutMs + throws * this.panel.territory.timing.throwS * 1000;
    const throws = hopeful ? step.throws : 0;
    const waitMs = Math.max(waitFor(Math.min(throws, 1)), Math.min(waitFor(throws), MAX_WAIT_MS));
    const links = points.map(this.linkOf);
    while (performance.now() < sentMs + waitMs && !job.withdrawn && !this.closed) {
      const fresh = links.every((link) => link.polledFromMs >= sentMs) && this.panel.shown.has(at);
      if (fresh && step.isShown()) return true;
      await sleep(LOOK_MS);
    }
    return false;
  }
}
