import { CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Zone } from '@highball/territory';
import { Commander } from '../commands/commander';
import { sayMode } from './schedule';

/** The desk's button in a mode panel. */
@Component({
  selector: 'hb-mode-request',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CdkMenu, CdkMenuItem, CdkMenuTrigger],
  template: `
    <button [cdkMenuTriggerFor]="modes">Request mode…</button>
    <ng-template #modes>
      <div class="menu" cdkMenu aria-label="Modes">
        @for (mode of zone().modes; track mode.id) {
          <button cdkMenuItem (cdkMenuItemTriggered)="request(mode.id)">
            {{ sayMode(zone(), mode.id) }}
          </button>
        }
      </div>
    </ng-template>
  `,
})
export class ModeRequest {
  readonly zone = input.required<Zone>();

  protected readonly sayMode = sayMode;
  private readonly commander = inject(Commander);

  protected request(mode: string): void {
    // The menu first hands the focus back to its button, to which a dialog can then return it.
    queueMicrotask(() => void this.commander.request({ type: 'mode', zone: this.zone().id, mode }));
  }
}
