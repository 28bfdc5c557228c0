import { Dialog, DialogConfig, type DialogRef } from '@angular/cdk/dialog';
import { DestroyRef, inject, Injectable, Injector, type Type } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import type { Answers, Question } from './question';
import { QuestionDialog } from './question-dialog';

/** Opens dialogs that can reach the desk's services, and that end with the shift. */
@Injectable()
export class Dialogs {
  private readonly dialog = inject(Dialog);
  private readonly injector = inject(Injector);

  constructor() {
    inject(DestroyRef).onDestroy(() => this.dialog.closeAll());
  }

  anyOpen(): boolean {
    return this.dialog.openDialogs.length > 0;
  }

  open<Result = void>(component: Type<unknown>, title: string, data?: unknown): Promise<Result | undefined> {
    const config = Object.assign(new DialogConfig<unknown, DialogRef<Result>>(), {
      data,
      ariaLabel: title,
      injector: this.injector,
    });
    return firstValueFrom(this.dialog.open(component, config).closed);
  }

  /** Gives nothing if the user backed out. */
  put(question: Question): Promise<Answers | undefined> {
    return this.open<Answers>(QuestionDialog, question.title, question);
  }
}
