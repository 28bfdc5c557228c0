import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Transfer } from '@highball/contracts';
import { Desks } from './desks';
import { Transfers } from './transfers';

@Component({
  selector: 'hb-transfer-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let offer = transfer();
    @let name = desks.named(offer.deskId)?.name;
    <section class="card" role="alert" aria-label="Handover">
      @if (offer.to === desks.user()) {
        <h2>{{ offer.from }} offers you {{ name }}</h2>
        <p>
          <button class="primary" (click)="transfers.reviewOffer(offer.deskId)">Read the list…</button>
          <button (click)="transfers.withdraw(offer.deskId)">Decline</button> or type <kbd>accept</kbd>
        </p>
      } @else {
        <h2>{{ name }} is offered to {{ offer.to }}</h2>
        <p>
          <button (click)="transfers.withdraw(offer.deskId)">Withdraw</button> It is yours until they accept.
        </p>
      }
    </section>
  `,
  styles: `
    section {
      --tone: var(--choice);
    }
  `,
})
export class TransferCard {
  readonly transfer = input.required<Transfer>();

  protected readonly desks = inject(Desks);
  protected readonly transfers = inject(Transfers);
}
