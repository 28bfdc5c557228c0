import {
  isSimulated,
  OFFICE_USER,
  type AutomaticCommand,
  type AutomaticSetting,
  type DeskCommand,
  type EventBody,
  type Verdict,
} from '@highball/contracts';
import { holds, iso, settingOf } from '@highball/dispatch';
import { hasPassed } from '@highball/planning';
import { find, ownerOf } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { badField } from '../http/input';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';

const set = (setting: AutomaticSetting): EventBody => ({ type: 'automatic-set', setting });
const unset = (
  setting: AutomaticSetting | undefined,
  by: { user: string } | { reason: string },
): EventBody[] => (setting ? [{ type: 'automatic-unset', setting, ...by }] : []);

/** What the dispatchers have switched on and held. It is all in the picture, so it outlasts the office. */
@Injectable()
export class AutomaticSettings {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
  ) {}

  /** A demo that carries on from its journal keeps its settings, unless it is told to start without. */
  async start(): Promise<void> {
    const { demo, territory } = this.options;
    const { ahead, inheritedClockMs } = this.recorder;
    if (demo?.automatic === false) {
      const reason = 'The demo was started without it.';
      await this.recorder.recordOrOwe(
        Object.values(ahead.automatic).flatMap((each) => unset(each, { reason })),
      );
    } else if (demo?.automatic && inheritedClockMs === undefined) {
      const made = this.madeBy(OFFICE_USER);
      await this.recorder.recordOrOwe(
        Object.keys(territory.controlPoints).map((target) =>
          set({ kind: 'control-point', target, routes: 'passenger', ...made }),
        ),
      );
    }
  }

  /** The control point whose desk the user needs, for a command that names no object. */
  controlPointFor(user: string, command: DeskCommand): string | undefined {
    if (command.type === 'automatic') return command.target ?? this.heldBy(user)[0];
    if (command.type !== 'automatic-train') return undefined;
    const train = find(this.recorder.ahead.trains, command.trainId);
    if (!train) throw badField('trainId', 'There is no such train now. Use an id from GET /api/v1/state.');
    const under = train.tracks.map((track) => ownerOf(this.options.territory, track));
    return under.find((id) => holds(this.recorder.ahead, user, id)) ?? under[0];
  }

  async change(user: string, command: AutomaticCommand): Promise<Verdict> {
    await this.recorder.recordOrOwe(this.eventsFor(user, command));
    return { outcome: 'accepted' };
  }

  /** A signal that a dispatcher puts to Stop must not be cleared again behind their back. */
  cancelled(user: string, target: string): void {
    const picture = this.recorder.ahead;
    const controlPoint = ownerOf(this.options.territory, target);
    const isWorked = Object.values(picture.automatic).some((setting) =>
      setting.kind === 'train'
        ? setting.controlPoints.includes(controlPoint)
        : setting.target === controlPoint,
    );
    const held = settingOf(picture, 'hold', target);
    if (isWorked && !isSimulated(user) && (!held || held.cancelled))
      this.recorder.note([set({ kind: 'hold', target, cancelled: true, ...this.madeBy(user) })]);
  }

  look(): undefined {
    this.recorder.note(
      Object.values(this.recorder.ahead.automatic).flatMap((setting) => {
        const reason = this.lapseOf(setting);
        return reason === undefined ? [] : unset(setting, { reason });
      }),
    );
  }

  private lapseOf(setting: AutomaticSetting): string | undefined {
    const { territory } = this.options;
    const picture = this.recorder.ahead;
    if (setting.kind === 'train')
      return find(picture.trains, setting.trainId) ? undefined : 'The train has gone.';
    if (!Object.hasOwn(setting.kind === 'hold' ? territory.signals : territory.controlPoints, setting.target))
      return 'The territory no longer has it.';
    if (setting.kind !== 'hold' || !setting.cancelled) return undefined;
    const past = Object.values(picture.trains).find(
      (train) => train.since > setting.since && hasPassed(territory, picture, train, setting.target),
    );
    return past && `${past.name} has passed it.`;
  }

  private eventsFor(user: string, command: AutomaticCommand): EventBody[] {
    const picture = this.recorder.ahead;
    const made = this.madeBy(user);
    switch (command.type) {
      case 'automatic': {
        const { routes } = command;
        return (command.target === undefined ? this.heldBy(user) : [command.target]).flatMap((target) => {
          const before = settingOf(picture, 'control-point', target);
          if (routes === 'none') return unset(before, { user });
          return before?.routes === routes ? [] : set({ kind: 'control-point', target, routes, ...made });
        });
      }
      case 'automatic-train': {
        const { trainId, routing } = command;
        const [before, train] = [settingOf(picture, 'train', trainId), find(picture.trains, trainId)];
        if (routing === 'default' || !train) return unset(before, { user });
        const controlPoints =
          routing === 'manual' ? [] : [...new Set([...(before?.controlPoints ?? []), ...this.heldBy(user)])];
        return [set({ kind: 'train', trainId, trainName: train.name, routing, controlPoints, ...made })];
      }
      case 'hold':
        return [set({ kind: 'hold', target: command.entrance, ...made })];
      case 'unhold':
        return unset(settingOf(picture, 'hold', command.entrance), { user });
    }
  }

  private heldBy(user: string): string[] {
    return Object.keys(this.options.territory.controlPoints).filter((id) =>
      holds(this.recorder.ahead, user, id),
    );
  }

  private madeBy(user: string) {
    return { user, since: iso(this.options.clock.nowMs()) };
  }
}
