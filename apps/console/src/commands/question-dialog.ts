import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';

export interface Question {
  title: string;
  text: string;
  /** What the dispatcher puts their name to. */
  statement?: string;
  reason?: 'optional' | 'required';
  action: string;
}

/** Closes with the reason given, which may be empty, or with nothing when the dispatcher backs out. */
@Component({
  selector: 'hb-question-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'dialog' },
  template: `
    <form (submit)="$event.preventDefault(); answer(form)" #form>
      <h2>{{ question.title }}</h2>
      <p class="muted">{{ question.text }}</p>
      @if (question.statement) {
        <label class="statement"><input type="checkbox" required />{{ question.statement }}</label>
      }
      @if (question.reason) {
        <label>
          Reason{{ question.reason === 'optional' ? ' (optional)' : '' }}
          <input
            name="reason"
            autocomplete="off"
            maxlength="200"
            pattern=".*\\S.*"
            [required]="question.reason === 'required'"
          />
        </label>
      }
      <footer>
        <button type="button" (click)="dialog.close()">Back</button>
        <button class="primary">{{ question.action }}</button>
      </footer>
    </form>
  `,
  styles: `
    form {
      display: grid;
      gap: 1.1rem;
      width: min(32rem, 80vw);
    }
    .statement {
      display: flex;
      align-items: center;
      gap: 0.8rem;
      padding: 0.9rem;
      border: 1px solid var(--caution);
      border-radius: 0.4rem;
      font-weight: 600;
    }
    footer {
      display: flex;
      justify-content: end;
      gap: 0.6rem;
    }
  `,
})
export class QuestionDialog {
  protected readonly question = inject<Question>(DIALOG_DATA);
  protected readonly dialog = inject<DialogRef<string>>(DialogRef);

  protected answer(form: HTMLFormElement): void {
    const reason = new FormData(form).get('reason');
    this.dialog.close(typeof reason === 'string' ? reason.trim() : '');
  }
}
