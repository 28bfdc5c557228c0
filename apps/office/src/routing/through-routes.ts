import type { Command, Refusal, Verdict } from '@highball/contracts';
import {
  awaitedSignal,
  controlPointFor,
  isSet,
  localControlIn,
  obstacleTo,
  planThrough,
  routesBetween,
  type Ends,
} from '@highball/dispatch';
import { Inject, Injectable } from '@nestjs/common';
import { Commands } from '../commands/commands';
import { Desks } from '../desks/desks';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { StandingRoutes } from './standing-routes';

const routeOver = ({ entrance, exit }: Ends): Command => ({ type: 'route', entrance, exit });

/** One request across several control points. */
@Injectable()
export class ThroughRoutes {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly commands: Commands,
    private readonly desks: Desks,
    private readonly standing: StandingRoutes,
  ) {}

  /** Far end first, so that no train is let in before its whole way is granted. */
  async set(user: string, ends: Ends): Promise<Verdict> {
    const { territory } = this.options;
    const picture = this.recorder.ahead;
    const offered = routesBetween(territory, picture, ends).length > 0;
    const planned = offered ? [] : planThrough(territory, picture, ends);
    // With nothing to plan, the field takes it whole or says why not.
    const legs: Ends[] = planned.length > 0 ? planned.toReversed() : [ends];
    const refusal =
      obstacleTo(territory, picture, ends.entrance) ??
      legs.map((leg) => this.objection(user, leg)).find(Boolean);
    if (refusal) return this.commands.refuse(refusal);

    const made: Ends[] = [];
    const waiting: Ends[] = [];
    for (const leg of legs) {
      // The signal beyond a handshake track has just been asked for, and clears only once its switches have moved.
      const route = leg === legs[0] ? undefined : planned.find((each) => each === leg);
      if (route && awaitedSignal(territory, this.recorder.ahead, route)) {
        waiting.push(leg);
        continue;
      }
      const stood = isSet(this.recorder.ahead, leg);
      const verdict = await this.commands.cause('through-route', user, routeOver(leg), () =>
        this.objection(user, leg),
      );
      if (!stood && verdict.outcome !== 'refused') made.unshift(leg);
      if (verdict.outcome !== 'accepted') return this.undo(user, made, verdict);
    }
    for (const leg of waiting) {
      const verdict = this.standing.stack(user, leg);
      if (verdict.outcome !== 'accepted') return this.undo(user, made, verdict);
    }
    return { outcome: 'accepted' };
  }

  private objection(user: string, leg: Ends): Refusal | undefined {
    const { territory } = this.options;
    const object = controlPointFor(territory, routeOver(leg));
    if (!this.desks.holds(user, object)) return { name: 'desk-not-held', object };
    return localControlIn(territory, this.recorder.ahead, routeOver(leg));
  }

  private async undo(user: string, made: Ends[], verdict: Verdict): Promise<Verdict> {
    const notes = [verdict.reason];
    for (const { entrance } of made) {
      const cancel = { type: 'cancel', entrance } as const;
      const objection = () => localControlIn(this.options.territory, this.recorder.ahead, cancel);
      const { outcome } = await this.commands.cause('undo', user, cancel, objection);
      notes.push(
        outcome === 'accepted'
          ? `${entrance} was cancelled again.`
          : `${entrance} could not be cancelled; check it.`,
      );
    }
    return { ...verdict, reason: notes.join(' ') };
  }
}
