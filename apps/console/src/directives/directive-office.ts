import { computed, DestroyRef, inject, Injectable, linkedSignal, resource, signal } from '@angular/core';
import { hasEnded, type Directive, type DirectiveAnswer, type DirectiveList } from '@highball/contracts';
import { find } from '@highball/territory';
import { Commander } from '../commands/commander';
import { Notices, type Notice } from '../commands/notices';
import { ask, hasStatus, OfficeError } from '../office/api';
import { newId } from '../office/new-id';
import { OfficeLink } from '../office/office-link';
import { Session } from '../session/session';
import { Directives } from './directives';

const NO_ANSWER = 'No answer came. Read how the directive stands before you ask again.';

/** The drawer's way to the office. One request is out at a time, so a double click takes one step. */
@Injectable()
export class DirectiveOffice {
  private readonly link = inject(OfficeLink);
  private readonly commander = inject(Commander);
  private readonly notices = inject(Notices);
  private readonly session = inject(Session);
  private readonly table = computed(() => this.link.picture().directives);
  /** Those that have left the picture, as the events last had them. */
  private readonly heard = signal<Record<string, Directive>>({});
  private readonly recent = resource({
    params: () => this.link.live() || undefined,
    loader: () => ask<DirectiveList>('GET', 'directives'),
  });
  private unanswered: { request: string; id: string } | undefined;

  readonly busy = signal(false);
  /** Why the last request from this page of the drawer came to nothing. */
  readonly problem = linkedSignal<unknown, string | undefined>({
    source: inject(Directives).drawer,
    computation: () => undefined,
  });
  readonly open = computed(() => Object.values(this.table()));
  readonly ended = computed(() => {
    const listed = this.recent.hasValue() ? this.recent.value().directives : [];
    const all = { ...Object.fromEntries(listed.map((each) => [each.directiveId, each])), ...this.heard() };
    return Object.values(all)
      .filter((directive) => hasEnded(directive) && !find(this.table(), directive.directiveId))
      .sort((a, b) => b.number - a.number);
  });

  constructor() {
    const listening = this.link.batches.subscribe(({ events }) => {
      for (const event of events) {
        if (event.type !== 'directive' || !hasEnded(event.directive)) continue;
        this.heard.update((heard) => ({ ...heard, [event.directive.directiveId]: event.directive }));
      }
    });
    inject(DestroyRef).onDestroy(() => listening.unsubscribe());
  }

  named(directiveId: string): Directive | undefined {
    return find(this.table(), directiveId) ?? this.ended().find((each) => each.directiveId === directiveId);
  }

  /** Gives the answer if the request was accepted. */
  async send(subject: string, path: string, body: object): Promise<Partial<DirectiveAnswer> | undefined> {
    const line = this.busy() ? undefined : this.commander.lineFor(subject);
    if (!line) return undefined;
    // Asked again after a lost answer, it keeps its id, and so a draft is not written twice.
    const request = JSON.stringify([path, body]);
    const id = this.unanswered?.request === request ? this.unanswered.id : newId();
    const sent: Notice = { tone: 'sent', subject };
    this.notices.current.set(sent);
    this.problem.set(undefined);
    this.busy.set(true);
    this.unanswered = undefined;
    const answer = await ask<DirectiveAnswer>('POST', path, { id, ...body }, line).catch(
      (error: unknown): DirectiveAnswer => {
        if (hasStatus(error, 401)) this.session.ended();
        if (error instanceof OfficeError && error.status < 500)
          return { id, outcome: 'refused', reason: error.message };
        this.unanswered = { request, id };
        return { id, outcome: 'unconfirmed' };
      },
    );
    this.busy.set(false);
    const { outcome, reason, obstacles } = answer;
    const text = outcome === 'accepted' ? undefined : (reason ?? NO_ANSWER);
    this.notices.settle(sent, { tone: outcome, subject, text, obstacles });
    this.problem.set(text);
    return outcome === 'accepted' ? answer : undefined;
  }
}
