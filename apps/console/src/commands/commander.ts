import { computed, inject, Injectable, signal } from '@angular/core';
import type { CommandAnswer, DeskCommand, Verdict } from '@highball/contracts';
import { objectsOf, sayCommand, UNCONFIRMED } from '@highball/dispatch';
import { ModeWatch } from '../modes/mode-watch';
import { ask, hasStatus, OfficeError, OFFLINE } from '../office/api';
import { Clerk } from '../office/clerk';
import { newId } from '../office/new-id';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { nearExit } from '../routing/exits';
import { stackOffer } from '../routing/stack-offer';
import { Session } from '../session/session';
import { Notices, type Notice } from './notices';
import { Questions } from './questions';

/** The one way to the field, for clicks and typed commands alike. */
@Injectable()
export class Commander {
  private readonly link = inject(OfficeLink);
  private readonly session = inject(Session);
  private readonly notices = inject(Notices);
  private readonly questions = inject(Questions);
  private readonly modes = inject(ModeWatch);
  private readonly clerk = inject(Clerk);
  private readonly territory = injectTerritory();
  private readonly unanswered = signal<DeskCommand[]>([]);

  /** The objects named in commands that the field has yet to answer. */
  readonly pending = computed(() => this.unanswered().flatMap(objectsOf));

  async request(command: DeskCommand): Promise<void> {
    if (!this.lineFor(sayCommand(command, this.territory()))) return;
    const confirmed = await this.confirm(command);
    if (confirmed) await this.send(confirmed);
  }

  async blockWithReason(target: string): Promise<void> {
    if (!this.lineFor(sayCommand({ type: 'block', target }))) return;
    const command = await this.questions.block(target);
    if (command) await this.send(command);
  }

  /** Refuses on the spot when nothing may be sent now. */
  lineFor(subject: string): AbortSignal | undefined {
    const allowed = this.session.mayCommand();
    const line = allowed ? this.link.line() : undefined;
    const text = allowed ? OFFLINE : 'Only a dispatcher may do that. Nothing was sent.';
    if (!line) this.notices.current.set({ tone: 'refused', subject, text });
    return line;
  }

  private async confirm(command: DeskCommand): Promise<DeskCommand | undefined> {
    if (command.type === 'fleet' || command.type === 'stack' || command.type === 'unstack')
      return { ...command, exit: nearExit(this.territory(), command.entrance, command.exit) };
    if (command.type === 'release') return this.questions.release(command);
    if (command.type === 'unblock') return this.questions.unblock(command);
    if (command.type === 'local') return this.questions.local(command);
    if (command.type === 'mode') {
      for (const mode of this.modes.toConfirm(command.zone, command.mode)) {
        if ((await this.questions.leave(mode, command.mode)) === undefined) return undefined;
        const errand = { path: ['confirmations'], body: { zone: command.zone, mode: mode.id } };
        if (!(await this.clerk.tell(sayCommand(command, this.territory()), errand))) return undefined;
      }
    }
    return command;
  }

  private async send(command: DeskCommand): Promise<void> {
    const subject = sayCommand(command, this.territory());
    const line = this.lineFor(subject);
    if (!line) return;
    const sent: Notice = { tone: 'sent', subject };
    this.notices.current.set(sent);
    this.unanswered.update((commands) => [...commands, command]);
    const { outcome, reason, refusal, obstacles } = await ask<CommandAnswer>(
      'POST',
      'commands',
      { id: newId(), asOf: this.link.asOf(), ...command },
      line,
    ).catch((error: unknown) => this.verdictOn(error));
    this.unanswered.update((commands) => commands.filter((other) => other !== command));
    const text = outcome === 'unconfirmed' ? UNCONFIRMED : reason;
    this.notices.settle(sent, {
      tone: outcome,
      subject,
      text,
      obstacles,
      offer: stackOffer(command, refusal),
    });
  }

  /** Only a 4xx answer proves that the command went no further than the office. */
  private verdictOn(error: unknown): Verdict {
    if (hasStatus(error, 401)) this.session.ended();
    const turnedAway = error instanceof OfficeError && error.status < 500;
    return turnedAway ? { outcome: 'refused', reason: error.message } : { outcome: 'unconfirmed' };
  }
}
