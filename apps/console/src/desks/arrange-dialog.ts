import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MAX_DESKS } from '@highball/contracts';
import { Clerk } from '../office/clerk';
import { injectTerritory } from '../office/territory';
import { Desks } from './desks';

/** One radio button a control point, so that none can end on two desks or on none. */
@Component({
  selector: 'hb-arrange-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'dialog sheet' },
  templateUrl: './arrange-dialog.html',
  styles: `
    form {
      display: grid;
      gap: 1rem;
    }
    :host :is(td, th + th) {
      text-align: center;
    }
    thead input {
      width: 100%;
      min-width: 8rem;
      color: var(--text);
      font-size: 1rem;
      text-align: center;
    }
    .add {
      margin-right: auto;
    }
  `,
})
export class ArrangeDialog {
  protected readonly dialog = inject(DialogRef);
  private readonly clerk = inject(Clerk);

  protected readonly controlPoints = Object.values(injectTerritory()().controlPoints);
  protected readonly columns = signal(inject(Desks).all());
  protected readonly problem = signal<string | undefined>(undefined);
  protected readonly most = MAX_DESKS;

  protected add(): void {
    const taken = this.columns().map(({ deskId }) => deskId);
    let number = taken.length + 1;
    while (taken.includes(`desk-${number}`)) number++;
    const desk = { deskId: `desk-${number}`, name: `Desk ${number}`, controlPoints: [] };
    this.columns.update((columns) => [...columns, desk]);
  }

  protected async save(form: HTMLFormElement): Promise<void> {
    const data = new FormData(form);
    const desks = this.columns()
      .map(({ deskId }) => ({
        deskId,
        name: data.get(`name ${deskId}`),
        controlPoints: this.controlPoints
          .map(({ id }) => id)
          .filter((id) => data.get(`desk ${id}`) === deskId),
      }))
      .filter(({ controlPoints }) => controlPoints.length > 0);
    this.problem.set(await this.clerk.attempt({ method: 'PUT', path: ['desks'], body: { desks } }));
    if (this.problem() === undefined) this.dialog.close();
  }
}
