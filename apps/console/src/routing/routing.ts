import { computed, inject, Injectable, linkedSignal } from '@angular/core';
import { find } from '@highball/territory';
import { Commander } from '../commands/commander';
import { Notices } from '../commands/notices';
import type { Intent } from '../commands/orders';
import { Desks } from '../desks/desks';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { blockExitsFrom, callOnExitsFrom, exitsFrom, farExitsFrom, nearExit } from './exits';

/** Entrance-exit working: the first pick names a signal, and the second the track where its route ends. */
@Injectable()
export class Routing {
  private readonly link = inject(OfficeLink);
  private readonly commander = inject(Commander);
  private readonly notices = inject(Notices);
  private readonly desks = inject(Desks);
  private readonly territory = injectTerritory();
  private readonly standing = computed(() => `${this.link.live()} ${this.desks.mine().length}`);
  /** A half-made route outlives neither a loss of the link, nor its return, nor a change of desk. */
  private readonly chosen = linkedSignal<string, { entrance: string; intent: Intent } | undefined>({
    source: this.standing,
    computation: () => undefined,
  });

  readonly entrance = computed(() => this.chosen()?.entrance);
  readonly intent = computed(() => this.chosen()?.intent);
  readonly exits = computed(() => this.offered(this.intent() === 'call-on' ? callOnExitsFrom : exitsFrom));
  readonly farExits = computed(() =>
    this.intent() === 'call-on'
      ? []
      : this.offered(this.intent() === 'route' ? farExitsFrom : blockExitsFrom),
  );

  /** False when the pick is no part of a route, and the object's menu should open instead. */
  pick(id: string): boolean {
    const [chosen, exits] = [this.chosen(), [...this.exits(), ...this.farExits()]];
    this.backOut();
    if (chosen && exits.includes(id)) {
      const { intent: type, entrance } = chosen;
      if (type === 'route') this.route(entrance, id);
      else void this.commander.request({ type, entrance, exit: id });
      return true;
    }
    if (id === chosen?.entrance || !this.canStartAt(id)) return false;
    this.begin(id, 'route');
    return true;
  }

  begin(entrance: string, intent: Intent): void {
    if (!this.commander.lineFor(`Route from ${entrance}`)) return;
    this.notices.clear();
    this.chosen.set({ entrance, intent });
  }

  /** The dispatcher names two ends, and need not care how many signals stand between them. */
  route(entrance: string, track: string): void {
    const exit = nearExit(this.territory(), entrance, track);
    const far = farExitsFrom(this.territory(), this.link.objects(), entrance).includes(exit);
    void this.commander.request({ type: far ? 'through-route' : 'route', entrance, exit });
  }

  backOut(): void {
    this.chosen.set(undefined);
  }

  private offered(exitsOf: typeof exitsFrom): string[] {
    const entrance = this.entrance();
    return entrance === undefined ? [] : exitsOf(this.territory(), this.link.objects(), entrance);
  }

  private canStartAt(id: string): boolean {
    const status = find(this.link.objects(), id);
    if (status?.kind !== 'signal' || !this.desks.works(id)) return false;
    // A stale signal may be clear for all we know, and its menu can put it to Stop.
    if (status.stale) return !this.link.live();
    if (status.state === 'clear' || status.requested || status.blocked || status.releaseEndsAt) return false;
    return exitsFrom(this.territory(), this.link.objects(), id).length > 0;
  }
}
