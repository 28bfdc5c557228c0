import { computed, createEnvironmentInjector, type EnvironmentInjector, type Signal } from '@angular/core';
import type { Alarm } from '@highball/contracts';
import { deskOf } from '@highball/dispatch';
import { awaitsAcknowledgement, ranked } from '../alarms/ranking';
import { OfficeLink, TERRITORY_PATH } from '../office/office-link';
import { RailroadClock } from '../time/railroad-clock';

/** A territory followed on a link of its own, so that each turns stale by itself. */
export class Watched {
  readonly link: OfficeLink;
  readonly clock: RailroadClock;
  private readonly injector: EnvironmentInjector;
  private readonly table = computed(() => this.link.picture().alarms);

  readonly alarms = computed(() => ranked(Object.values(this.table())));
  readonly waiting = computed(() => this.alarms().filter(awaitsAcknowledgement));
  readonly myAlarms = computed(() => this.waiting().filter((alarm) => this.isMine(alarm)));
  readonly holdsDesk = computed(() =>
    Object.values(this.link.picture().desks).some(({ holder }) => holder === this.user()),
  );

  constructor(
    readonly name: string,
    readonly path: string,
    private readonly user: Signal<string | undefined>,
    parent: EnvironmentInjector,
  ) {
    const providers = [OfficeLink, RailroadClock, { provide: TERRITORY_PATH, useValue: path }];
    this.injector = createEnvironmentInjector(providers, parent);
    this.link = this.injector.get(OfficeLink);
    this.clock = this.injector.get(RailroadClock);
  }

  close(): void {
    this.injector.destroy();
  }

  private isMine({ controlPoints }: Alarm): boolean {
    return controlPoints.some((id) => deskOf(this.link.picture(), id)?.holder === this.user());
  }
}
