import { inject, Injectable } from '@angular/core';
import { Notices } from '../commands/notices';
import { Session } from '../session/session';
import { ask, explain, hasStatus, OFFLINE, type Method } from './api';
import { OfficeLink } from './office-link';

export interface Errand {
  method?: Method;
  /** The parts of the path, each escaped on its own: an id or a name may hold anything. */
  path: string[];
  body?: object;
  /** Takes the office's answer. */
  tell?: (answer: unknown) => void;
}

/** Carries what concerns the office alone, and never reaches the field. */
@Injectable()
export class Clerk {
  private readonly link = inject(OfficeLink);
  private readonly session = inject(Session);
  private readonly notices = inject(Notices);

  /** Gives what went wrong, if anything did. */
  async attempt({ method = 'POST', path, body, tell }: Errand): Promise<string | undefined> {
    const line = this.link.line();
    if (!line) return OFFLINE;
    try {
      const answer = await ask<unknown>(method, path.map(encodeURIComponent).join('/'), body, line);
      tell?.(answer);
      return undefined;
    } catch (error) {
      if (hasStatus(error, 401)) this.session.ended();
      return explain(error);
    }
  }

  /** Says whether it was done, and tells the dispatcher if it was not. */
  async tell(subject: string, errand: Errand): Promise<boolean> {
    const problem = await this.attempt(errand);
    if (problem !== undefined) this.notices.current.set({ tone: 'error', subject, text: problem });
    return problem === undefined;
  }
}
