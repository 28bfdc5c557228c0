import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import type { Answers, Question } from './question';

@Component({
  selector: 'hb-question-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'dialog' },
  templateUrl: './question-dialog.html',
  styles: `
    form {
      display: grid;
      grid-template-columns: 1fr 1fr;
      gap: 1rem;
      width: min(34rem, 80vw);
    }
    form > :not(.half) {
      grid-column: 1 / -1;
    }
  `,
})
export class QuestionDialog {
  protected readonly question = inject<Question>(DIALOG_DATA);
  protected readonly dialog = inject<DialogRef<Answers>>(DialogRef);
  protected readonly problem = signal<string | undefined>(undefined);
  private sending = false;

  protected async answer(form: HTMLFormElement): Promise<void> {
    if (this.sending) return;
    const data = new FormData(form);
    const entries = (this.question.fields ?? []).flatMap(({ name, type }) => {
      const value = data.get(name);
      return typeof value === 'string' ? [[name, type === 'password' ? value : value.trim()] as const] : [];
    });
    const answers = Object.fromEntries(entries);
    this.sending = true;
    this.problem.set(await this.question.send?.(answers));
    this.sending = false;
    if (this.problem() === undefined) this.dialog.close(answers);
  }
}
