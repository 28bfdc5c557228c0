import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { isSimulated } from '@highball/contracts';
import { find } from '@highball/territory';
import { Commander } from '../commands/commander';
import { Dialogs } from '../dialogs/dialogs';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';
import { ArrangeDialog } from './arrange-dialog';
import { Desks } from './desks';
import { Transfers } from './transfers';

/** Each action closes it first, so that the answer is not hidden behind it. */
@Component({
  selector: 'hb-desks-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'dialog sheet' },
  templateUrl: './desks-dialog.html',
})
export class DesksDialog {
  protected readonly isSimulated = isSimulated;
  protected readonly dialog = inject(DialogRef);
  protected readonly desks = inject(Desks);
  protected readonly transfers = inject(Transfers);
  protected readonly session = inject(Session);
  private readonly commander = inject(Commander);
  private readonly dialogs = inject(Dialogs);
  private readonly link = inject(OfficeLink);
  private readonly territory = injectTerritory();

  protected readonly controlPoints = computed(() =>
    Object.values(this.territory().controlPoints).map(({ id, name }) => ({
      id,
      name,
      local: find(this.link.picture().controlPoints, id)?.local ?? false,
    })),
  );

  protected arrange(): void {
    void this.dialogs.open(ArrangeDialog, 'Arrange the desks');
  }

  protected setLocal(target: string, granted: boolean): void {
    void this.commander.request({ type: 'local', target, granted });
  }
}
