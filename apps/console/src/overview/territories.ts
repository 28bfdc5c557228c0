import {
  computed,
  DestroyRef,
  effect,
  EnvironmentInjector,
  inject,
  Injectable,
  signal,
  untracked,
} from '@angular/core';
import type { Overview } from '@highball/contracts';
import { ask, hasStatus } from '../office/api';
import { OfficeLink } from '../office/office-link';
import { Session } from '../session/session';
import { Watched } from './watched';

const RETRY_MS = 2000;

/** Follows the office's territories: all of them or, at a desk, those that are not on its screen. */
@Injectable()
export class Territories {
  private readonly session = inject(Session);
  private readonly injector = inject(EnvironmentInjector);
  private readonly destroyRef = inject(DestroyRef);
  private readonly desk = inject(OfficeLink, { optional: true });
  private readonly followed = signal<Watched[]>([]);
  private readonly count = signal(0);
  private retry: ReturnType<typeof setTimeout> | undefined;

  readonly user = computed(() => this.session.identity()?.user);
  readonly watched = this.followed.asReadonly();
  readonly several = computed(() => this.count() > 1);
  /** Those that wait for this user, on desks that they hold there. */
  readonly myAlarms = computed(() => this.watched().flatMap((each) => each.myAlarms()));

  constructor() {
    // The list changes only when the office restarts, after which a link comes up again.
    const linksUp = computed(
      () =>
        (this.desk ? [this.desk] : this.watched().map(({ link }) => link)).filter((link) => link.live())
          .length,
    );
    effect(() => {
      linksUp();
      untracked(() => void this.refresh());
    });
    this.destroyRef.onDestroy(() => {
      clearTimeout(this.retry);
      for (const each of this.watched()) each.close();
    });
  }

  private async refresh(): Promise<void> {
    try {
      const overview = await ask<Overview>('GET', 'territories');
      if (!this.destroyRef.destroyed) this.follow(overview);
    } catch (error) {
      if (this.destroyRef.destroyed) return;
      if (hasStatus(error, 401)) this.session.ended();
      clearTimeout(this.retry);
      this.retry = setTimeout(() => void this.refresh(), RETRY_MS);
    }
  }

  private follow({ territories }: Overview): void {
    const before = this.watched();
    const now = territories
      .filter(({ current }) => !(current && this.desk))
      .map(
        ({ name, path }) =>
          before.find((each) => each.path === path && each.name === name) ??
          new Watched(name, path, this.user, this.injector),
      );
    for (const each of before) if (!now.includes(each)) each.close();
    this.count.set(territories.length);
    this.followed.set(now);
  }
}
