import { effect, inject, Injectable } from '@angular/core';
import { find, get, type Mode } from '@highball/territory';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { confirmationsFor } from './schedule';

/** Remembers the mode that each zone last stood in, since a zone that is changing does not say. */
@Injectable()
export class ModeWatch {
  private readonly link = inject(OfficeLink);
  private readonly territory = injectTerritory();
  private readonly lastStates = new Map<string, string>();

  constructor() {
    this.link.batches.subscribe(({ events, before }) => {
      for (const event of events) {
        if (event.type !== 'state' || event.kind !== 'zone') continue;
        const states = [event.state, this.lastStates.get(event.id), find(before.objects, event.id)?.state];
        const mode = states.find(
          (state) => state !== undefined && state !== 'changing' && state !== 'unknown',
        );
        if (mode !== undefined) this.lastStates.set(event.id, mode);
      }
    });
    // Modes may have come and gone while the link was down.
    effect(() => {
      if (!this.link.live()) this.lastStates.clear();
    });
  }

  toConfirm(zoneId: string, entering: string): Mode[] {
    const zone = get(this.territory().zones, zoneId);
    const present = zone.modes.find(({ id }) => id === find(this.link.objects(), zoneId)?.state);
    return confirmationsFor(zone, present?.id ?? this.lastStates.get(zoneId), entering);
  }
}
