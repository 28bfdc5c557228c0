import { inject, Injectable, signal } from '@angular/core';
import type { CutOutAnswer, Equipment } from '@highball/contracts';
import { EQUIPMENT_NAMES } from '@highball/dispatch';
import { find } from '@highball/territory';
import { Notices } from '../commands/notices';
import { Dialogs } from '../dialogs/dialogs';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { equipmentIn, sayLimits } from './equipment';

/** Which train's cab is on show, and the record of equipment that a crew has cut out. */
@Injectable()
export class Cabs {
  private readonly link = inject(OfficeLink);
  private readonly clerk = inject(Clerk);
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);
  private readonly territory = injectTerritory();
  private readonly chosen = signal<string | undefined>(undefined);
  private opener: Element | null = null;

  readonly shown = this.chosen.asReadonly();

  open(trainId: string): void {
    if (equipmentIn(this.territory()).length === 0) {
      this.notices.error('This territory has no cab signals.');
      return;
    }
    this.opener = document.activeElement;
    this.chosen.set(trainId);
  }

  close(): void {
    this.chosen.set(undefined);
    if (this.opener instanceof HTMLElement || this.opener instanceof SVGElement) this.opener.focus();
  }

  async cutOut(trainId: string, equipment: Equipment): Promise<void> {
    const train = find(this.link.picture().trains, trainId);
    if (!train) return;
    const name = EQUIPMENT_NAMES[equipment];
    const subject = `${train.name}: ${name} cut out`;
    const tell = (answer: unknown) => {
      const { confirmed, text } = answer as CutOutAnswer;
      this.notices.current.set({ tone: confirmed ? 'accepted' : 'unconfirmed', subject, text });
    };
    await this.dialogs.put({
      title: `Cut out ${name} on ${train.name}`,
      text: `${sayLimits(this.territory(), [...(train.cutOut ?? []), equipment])} This stands for the rest of its trip.`,
      statement: `The crew of ${train.name} has reported it, and I have told them the limit.`,
      action: 'Record the cut-out',
      send: () => this.clerk.attempt({ path: ['trains', trainId, 'cut-out'], body: { equipment }, tell }),
    });
  }
}
