import { computed, inject, Injectable, linkedSignal } from '@angular/core';
import { find } from '@highball/territory';
import { Commander } from '../commands/commander';
import { Notices } from '../commands/notices';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';
import { exitsFrom } from './exits';

/** Entrance-exit working: the first pick names a signal, and the second the track where its route ends. */
@Injectable()
export class Routing {
  private readonly link = inject(OfficeLink);
  private readonly commander = inject(Commander);
  private readonly notices = inject(Notices);
  private readonly session = inject(Session);
  private readonly territory = injectTerritory();
  /** A half-made route outlives neither a loss of the link nor its return. */
  private readonly chosen = linkedSignal<boolean, string | undefined>({
    source: this.link.live,
    computation: () => undefined,
  });

  readonly entrance = this.chosen.asReadonly();
  readonly exits = computed(() => {
    const entrance = this.chosen();
    return entrance === undefined ? [] : exitsFrom(this.territory(), this.link.objects(), entrance);
  });

  /** False when the pick is no part of a route, and the object's menu should open instead. */
  pick(id: string): boolean {
    const [entrance, exits] = [this.chosen(), this.exits()];
    this.backOut();
    if (entrance !== undefined && exits.includes(id)) {
      void this.commander.request({ type: 'route', entrance, exit: id });
      return true;
    }
    if (id === entrance || !this.canStartAt(id)) return false;
    if (this.commander.lineFor(`Route from ${id}`)) {
      this.notices.clear();
      this.chosen.set(id);
    }
    return true;
  }

  backOut(): void {
    this.chosen.set(undefined);
  }

  private canStartAt(id: string): boolean {
    const status = find(this.link.objects(), id);
    if (!this.session.mayCommand() || status?.kind !== 'signal') return false;
    // A stale signal may be clear for all we know, and its menu can put it to Stop.
    if (status.stale) return !this.link.live();
    if (status.state === 'clear' || status.requested || status.blocked || status.releaseEndsAt) return false;
    return exitsFrom(this.territory(), this.link.objects(), id).length > 0;
  }
}
