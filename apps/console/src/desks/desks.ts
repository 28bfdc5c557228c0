import { computed, inject, Injectable } from '@angular/core';
import type { Desk } from '@highball/contracts';
import { deskOf } from '@highball/dispatch';
import { find, kindOf, ownerOf } from '@highball/territory';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';

/** Who works what. The office enforces it; this only keeps the console from offering what it would refuse. */
@Injectable()
export class Desks {
  private readonly link = inject(OfficeLink);
  private readonly session = inject(Session);
  private readonly territory = injectTerritory();
  private readonly table = computed(() => this.link.picture().desks);
  private readonly offers = computed(() => this.link.picture().transfers);

  readonly user = computed(() => this.session.identity()?.user);
  readonly all = computed(() => Object.values(this.table()));
  readonly mine = computed(() => this.all().filter(({ holder }) => holder === this.user()));
  readonly watching = computed(() => this.mine().length === 0);
  /** The offers that this user has made or been made. */
  readonly myTransfers = computed(() =>
    Object.values(this.offers()).filter(({ from, to }) => from === this.user() || to === this.user()),
  );

  named(deskId: string): Desk | undefined {
    return find(this.table(), deskId);
  }

  offerOf(deskId: string) {
    return find(this.offers(), deskId);
  }

  holderOf(controlPoint: string): string | undefined {
    return deskOf({ desks: this.table() }, controlPoint)?.holder;
  }

  holds(controlPoint: string): boolean {
    return this.holderOf(controlPoint) === this.user();
  }

  /** For an object or a control point. */
  works(id: string): boolean {
    return this.holds(kindOf(this.territory(), id) ? ownerOf(this.territory(), id) : id);
  }

  placesOf({ controlPoints }: Desk): string {
    return controlPoints.map((id) => find(this.territory().controlPoints, id)?.name ?? id).join(', ');
  }
}
