import { AUTOMATIC_USER, type EventBody, type Refusal } from '@highball/contracts';
import { isSet, settleMsFor, Stopwatch, type Moment, type Picture } from '@highball/dispatch';
import { LiveRouter, type Decision } from '@highball/planning';
import { find, type Route } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Commands } from '../commands/commands';
import { WantedSignals } from '../desks/wanted-signals';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { Timetable } from '../timetable/timetable';
import { OPTIONS } from '../tokens';
import { Moments } from '../watch/moments';
import { Restraint } from './restraint';

/** On the railroad's clock: how often it thinks again while nothing changes. */
const THINK_MS = 1000;
/** A reason for waiting is journalled once it has stood this long, so that a passing one makes no line. */
const TELL_AFTER_MS = 10_000;
/** After another's command, its effect is given this many polls to show. */
const QUIET_POLLS = 3;

/** Sets the routes of automatic trains, one at a time, by ordinary commands. */
@Injectable()
export class AutomaticRoutes {
  private readonly router: LiveRouter;
  private readonly restraint: Restraint;
  private readonly reasons = new Stopwatch();
  private thought: { picture: Picture; nowMs: number; decisions: Decision[] } | undefined;
  private sending = false;
  /** The last route that may have been set. Nothing is decided on a picture that does not show it yet. */
  private awaited: { route: Route; realMs: number } | undefined;
  private disturbedRealMs = -Infinity;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly commands: Commands,
    private readonly moments: Moments,
    private readonly timetable: Timetable,
    private readonly wanted: WantedSignals,
  ) {
    this.router = new LiveRouter(options.territory);
    this.restraint = new Restraint(options.territory);
  }

  /** Gives the work that it has started. */
  look(): Promise<void>[] {
    const [picture, moment] = [this.recorder.ahead, this.moments.now()];
    this.restraint.watch(picture, moment.nowMs);
    const disturbed = this.isDisturbed(moment);
    if (this.sending || this.awaits(picture, moment)) return [];
    const decisions = this.recorder.down ? [] : this.think(moment);
    this.recorder.note(this.waitsAfter(picture, decisions, moment));
    if (disturbed) return [];
    for (const { wants } of decisions)
      if (wants) this.wanted.ask(AUTOMATIC_USER, wants.entrance, wants.signal);
    const next = decisions.find(
      ({ route, train }) => route && this.restraint.allows(route, train.trainId, moment),
    );
    return next?.route ? [this.send(next.train.trainId, next.route)] : [];
  }

  private think(moment: Moment): Decision[] {
    const picture = this.recorder.ahead;
    if (Object.keys(picture.automatic).length === 0) return [];
    const { nowMs } = moment;
    const last = this.thought;
    if (last && isSame(last.picture, picture) && Math.abs(nowMs - last.nowMs) < THINK_MS)
      return last.decisions;
    const decisions = this.router.decisions({
      nowMs,
      picture,
      tripOf: (train) => this.timetable.tripOf(train),
      expected: this.timetable.expected(nowMs),
      refused: this.restraint.refused(moment),
    });
    this.thought = { picture, nowMs, decisions };
    return decisions;
  }

  private async send(trainId: string, route: Route): Promise<void> {
    const command = { type: 'route', entrance: route.entrance, exit: route.exit } as const;
    // The whole choice is made again, so that whatever has happened since counts.
    const objection = (): Refusal | undefined => {
      const moment = this.moments.now();
      const stands =
        !this.isDisturbed(moment) &&
        this.think(moment).some((each) => each.train.trainId === trainId && each.route?.id === route.id);
      return stands ? undefined : { name: 'withdrawn', object: route.entrance };
    };
    this.sending = true;
    try {
      const verdict = await this.commands.submit(
        { commandId: `automatic-${randomUUID()}`, user: AUTOMATIC_USER, command },
        { objection, carryOut: (send) => send(command) },
      );
      const moment = this.moments.now();
      this.restraint.tried(route, trainId, verdict, moment);
      if (verdict.outcome !== 'refused') this.awaited = { route, realMs: moment.realMs };
    } finally {
      this.sending = false;
    }
  }

  private awaits(picture: Picture, { realMs }: Moment): boolean {
    if (!this.awaited) return false;
    const { route } = this.awaited;
    const shows = isSet(picture, route) || picture.objects[route.entrance]?.locked;
    if (shows || realMs - this.awaited.realMs >= settleMsFor(this.options.pollMs)) this.awaited = undefined;
    return this.awaited !== undefined;
  }

  /** Whether someone else's command is in hand, or has yet to show. */
  private isDisturbed({ realMs }: Moment): boolean {
    const others = this.commands.pending().filter(({ user }) => user !== AUTOMATIC_USER);
    if (others.length > 0) this.disturbedRealMs = realMs;
    if (others.some(({ command, cause }) => !cause && command.type !== 'route')) this.restraint.forget();
    return realMs - this.disturbedRealMs < QUIET_POLLS * this.options.pollMs;
  }

  private waitsAfter({ waits }: Picture, decisions: Decision[], moment: Moment): EventBody[] {
    this.reasons.round(moment);
    const held = decisions.flatMap(({ train: { trainId, name }, reason }) =>
      reason === undefined ? [] : { trainId, trainName: name, reason },
    );
    return [
      ...Object.values(waits)
        .filter((wait) => !held.some(({ trainId }) => trainId === wait.trainId))
        .map((wait): EventBody => ({ type: 'wait-off', wait })),
      ...held
        .filter(({ trainId, reason }) => find(waits, trainId)?.reason !== reason)
        .filter(({ trainId, reason }) => this.reasons.held(`${trainId} ${reason}`, 0, TELL_AFTER_MS))
        .map((wait): EventBody => ({ type: 'wait-on', wait })),
    ];
  }
}

const PARTS = ['objects', 'controlPoints', 'trains', 'blocks', 'fleets', 'stacks', 'automatic'] as const;
const isSame = (a: Picture, b: Picture) => PARTS.every((part) => a[part] === b[part]);
