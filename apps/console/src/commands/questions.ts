import { Dialog, DialogConfig, type DialogRef } from '@angular/cdk/dialog';
import { DestroyRef, inject, Injectable } from '@angular/core';
import type { Mode, Territory } from '@highball/territory';
import { firstValueFrom } from 'rxjs';
import { QuestionDialog, type Question } from './question-dialog';

/** What the desk asks before it sends. Each answer is the reason given, or nothing if the dispatcher backed out. */
@Injectable()
export class Questions {
  private readonly dialog = inject(Dialog);

  constructor() {
    inject(DestroyRef).onDestroy(() => this.dialog.closeAll());
  }

  block(target: string) {
    return this.put({
      title: `Block ${target}`,
      text: 'The field holds the block until it is taken off. The reason goes into the journal.',
      reason: 'optional',
      action: 'Block',
    });
  }

  release({ timing }: Territory, entrance: string, reasonGiven: boolean) {
    return this.put({
      title: `Timed release at ${entrance}`,
      text: `After ${timing.releaseS} s the field forgets the train stored from this signal and frees its locks. Cancel at the signal to call it off.`,
      statement: 'I have made sure that no train is there.',
      reason: reasonGiven ? undefined : 'required',
      action: 'Start the release',
    });
  }

  leave(mode: Mode, next: string) {
    return this.put({
      title: `Leaving Mode ${mode.id}, ${mode.name}`,
      text: 'The field cannot see past the edges of the territory. Your confirmation is logged under your name.',
      statement: mode.confirmOnLeaving,
      action: `Confirm and request Mode ${next}`,
    });
  }

  private put(data: Question): Promise<string | undefined> {
    const config = Object.assign(new DialogConfig<Question, DialogRef<string, QuestionDialog>>(), {
      data,
      ariaLabel: data.title,
    });
    return firstValueFrom(this.dialog.open(QuestionDialog, config).closed);
  }
}
