import { Injectable, signal } from '@angular/core';

/** Whether the stringline stands beside the diagram. It is all that a screen loads of it until then. */
@Injectable({ providedIn: 'root' })
export class StringlineSwitch {
  readonly open = signal(false);

  toggle(): void {
    this.open.update((open) => !open);
  }
}
