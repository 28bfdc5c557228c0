import { Directive, input } from '@angular/core';
import type { ObjectStatus } from '@highball/contracts';
import { isStale } from '../looks/statuses';

/** The one element that stands for an object to the keyboard, a screen reader or a script. */
@Directive({
  selector: '[hbHandle]',
  host: {
    role: 'button',
    '[attr.tabindex]': 'tabStop() ? 0 : -1',
    '[attr.aria-label]': 'name()',
    '[attr.data-id]': 'hbHandle()',
    '[attr.data-of]': 'hbHandle()',
    '[attr.data-state]': 'status().state',
    '[attr.data-stale]': 'isStale(status())',
    '[attr.data-locked]': 'status().locked',
    '[attr.data-blocked]': 'status().blocked',
  },
})
export class Handle {
  readonly hbHandle = input.required<string>();
  readonly status = input.required<ObjectStatus>();
  readonly name = input.required<string>();
  readonly tabStop = input(false);

  protected readonly isStale = isStale;
}
