import { computed, inject, Injectable, signal } from '@angular/core';
import type { Command, CommandAnswer, Verdict } from '@highball/contracts';
import { ModeWatch } from '../modes/mode-watch';
import { ask, explain, hasStatus, OfficeError } from '../office/api';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';
import { Notices, type Notice } from './notices';
import { Questions } from './questions';
import { objectsOf, sayCommand, UNCONFIRMED } from './wording';

// `randomUUID` is missing from a page served over plain HTTP.
const newId = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );

/** The one way out of the console, for clicks and typed commands alike. */
@Injectable()
export class Commander {
  private readonly link = inject(OfficeLink);
  private readonly session = inject(Session);
  private readonly notices = inject(Notices);
  private readonly questions = inject(Questions);
  private readonly modes = inject(ModeWatch);
  private readonly territory = injectTerritory();
  private readonly unanswered = signal<Command[]>([]);

  /** The objects named in commands that the field has yet to answer. */
  readonly pending = computed(() => this.unanswered().flatMap(objectsOf));

  async request(command: Command): Promise<void> {
    if (!this.lineFor(sayCommand(command))) return;
    const confirmed = await this.confirm(command);
    if (confirmed) await this.send(confirmed);
  }

  async blockWithReason(target: string): Promise<void> {
    if (!this.lineFor(sayCommand({ type: 'block', target }))) return;
    const reason = await this.questions.block(target);
    if (reason !== undefined) await this.send({ type: 'block', target, ...(reason && { reason }) });
  }

  /** For what concerns the office alone. Says whether it was done. */
  async tell(subject: string, path: string, body?: object): Promise<boolean> {
    const line = this.lineFor(subject);
    if (!line) return false;
    try {
      await ask('POST', path, body, line);
      return true;
    } catch (error) {
      this.notices.error(`${subject}: ${explain(error)}`);
      return false;
    }
  }

  /** Refuses on the spot when nothing may be sent now. */
  lineFor(subject: string): AbortSignal | undefined {
    const allowed = this.session.mayCommand();
    const line = allowed ? this.link.line() : undefined;
    const text = allowed
      ? 'There is no connection to the office. Nothing was sent, and nothing will be.'
      : 'Only a dispatcher may do that. Nothing was sent.';
    if (!line) this.notices.current.set({ tone: 'refused', subject, text });
    return line;
  }

  private async confirm(command: Command): Promise<Command | undefined> {
    if (command.type === 'release') {
      const reason = await this.questions.release(this.territory(), command.entrance, !!command.reason);
      return reason === undefined ? undefined : { ...command, reason: command.reason ?? reason };
    }
    if (command.type === 'mode') {
      for (const mode of this.modes.toConfirm(command.zone, command.mode)) {
        if ((await this.questions.leave(mode, command.mode)) === undefined) return undefined;
        const confirmation = { zone: command.zone, mode: mode.id };
        if (!(await this.tell(sayCommand(command), 'confirmations', confirmation))) return undefined;
      }
    }
    return command;
  }

  private async send(command: Command): Promise<void> {
    const subject = sayCommand(command);
    const line = this.lineFor(subject);
    if (!line) return;
    const sent: Notice = { tone: 'sent', subject };
    this.notices.current.set(sent);
    this.unanswered.update((commands) => [...commands, command]);
    const { outcome, reason, obstacles } = await ask<CommandAnswer>(
      'POST',
      'commands',
      { id: newId(), ...command },
      line,
    ).catch((error: unknown) => this.verdictOn(error));
    this.unanswered.update((commands) => commands.filter((other) => other !== command));
    const text = outcome === 'unconfirmed' ? UNCONFIRMED : reason;
    this.notices.settle(sent, { tone: outcome, subject, text, obstacles });
  }

  /** Only a 4xx answer proves that the command went no further than the office. */
  private verdictOn(error: unknown): Verdict {
    if (hasStatus(error, 401)) this.session.ended();
    const turnedAway = error instanceof OfficeError && error.status < 500;
    return turnedAway ? { outcome: 'refused', reason: error.message } : { outcome: 'unconfirmed' };
  }
}
