import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { handoverOf, saySetting, sayTerms, sayTrain } from '@highball/dispatch';
import { sayBlock } from '../blocks/blocks';
import type { Option } from '../dialogs/question';
import { Directives } from '../directives/directives';
import { standingOf, titleOf } from '../directives/standing';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Desks } from './desks';

export interface HandoverStep {
  deskId: string;
  /** Present when offering the desk, and absent when accepting it. */
  relievers?: Option[];
  to?: string;
}

/** Both dispatchers read the same list, and it stays live while they do. */
@Component({
  selector: 'hb-handover-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'dialog' },
  templateUrl: './handover-dialog.html',
  styles: `
    form {
      display: grid;
      gap: 1rem;
      width: min(58rem, 88vw);
    }
    .lists {
      display: grid;
      grid-template-columns: 1fr 1fr;
      gap: 0.7rem;
      max-height: 42dvh;
      overflow-y: auto;
    }
    section {
      padding: 0.8rem 1rem;
      border: 1px solid var(--rule);
      border-radius: 0.5rem;
      background: var(--ground);
    }
    section p + p {
      margin-top: 0.3rem;
    }
  `,
})
export class HandoverDialog {
  protected readonly step = inject<HandoverStep>(DIALOG_DATA);
  protected readonly dialog = inject(DialogRef);
  protected readonly desks = inject(Desks);
  private readonly link = inject(OfficeLink);
  private readonly nowMs = inject(Directives).nowMs;
  private readonly clerk = inject(Clerk);
  private readonly territory = injectTerritory();
  private readonly handover = computed(() =>
    handoverOf(this.territory(), this.link.picture(), this.step.deskId),
  );
  private readonly digest = computed(() => this.handover().digest);

  protected readonly problem = signal<string | undefined>(undefined);
  /** A tick is for the list as it was read, and goes when an item joins or leaves. */
  protected readonly read = linkedSignal({ source: this.digest, computation: () => false });
  protected readonly lists = computed(() => {
    const { blocks, alarms, trains, directives, unlocked = [], automatic = [] } = this.handover();
    return Object.entries({
      Blocks: blocks.map((block) => [block.target, sayBlock(this.territory(), block)]),
      Alarms: alarms.map(({ priority, text, state, shelved }) => [
        priority.toUpperCase(),
        `${text} (${shelved ? 'shelved' : state})`,
      ]),
      Trains: trains.map((train) => [train.name, sayTrain(train)]),
      ...(unlocked.length > 0 && { 'Hand switches': unlocked.map((id) => [id, 'is not normal and locked']) }),
      ...(automatic.length > 0 && { 'Automatic routing': automatic.map(saySetting) }),
      Directives: directives.map((directive) => {
        const { word } = standingOf(this.territory(), this.link.picture(), directive, this.nowMs());
        return [`${titleOf(directive)}, ${word}:`, sayTerms(this.territory(), directive.terms)];
      }),
    });
  });

  protected async send(form: HTMLFormElement): Promise<void> {
    const [verb, body] = this.step.relievers
      ? ['offer', { to: new FormData(form).get('to') }]
      : ['accept', { digest: this.digest() }];
    this.problem.set(await this.clerk.attempt({ path: ['desks', this.step.deskId, verb], body }));
    if (this.problem() === undefined) this.dialog.close();
  }
}
