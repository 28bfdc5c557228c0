import { inject, Injectable, signal } from '@angular/core';
import type { JournalExtent } from '@highball/contracts';
import { ask, hasStatus, OfficeError } from '../office/api';
import { Session } from '../session/session';
import { queryOf, type Params } from './address';

/** Reads the journal for the pages of the records. It has no way to send anything. */
@Injectable({ providedIn: 'root' })
export class Archive {
  private readonly session = inject(Session);
  private readonly known = signal<JournalExtent | undefined>(undefined);

  /** As of the last `measure`. */
  readonly extent = this.known.asReadonly();

  async read<Answer>(path: string, params: Params = {}, abandon?: AbortSignal): Promise<Answer> {
    try {
      return await ask<Answer>('GET', path + queryOf(params), undefined, abandon);
    } catch (error) {
      if (hasStatus(error, 401)) this.session.ended();
      // A resource would wrap a DOMException, such as a timeout, in an error of its own.
      throw error instanceof OfficeError ? error : new Error('No answer', { cause: error });
    }
  }

  async measure(): Promise<JournalExtent> {
    const extent = await this.read<JournalExtent>('journal');
    this.known.set(extent);
    return extent;
  }
}

export const exportLink = (params: Params) => `api/v1/journal/export${queryOf(params)}`;
