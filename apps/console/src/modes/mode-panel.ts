import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Marks, Statuses } from '@highball/diagram';
import { localTime } from '@highball/dispatch';
import { find, type Zone } from '@highball/territory';
import { injectTerritory } from '../office/territory';
import { sayMode, scheduleAt } from './schedule';

@Component({
  selector: 'hb-mode-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'panel', role: 'region', '[attr.aria-label]': '`Mode of ${zone().id}`' },
  templateUrl: './mode-panel.html',
  styleUrl: './mode-panel.css',
})
export class ModePanel {
  readonly zone = input.required<Zone>();
  readonly objects = input.required<Statuses>();
  readonly nowMs = input.required<number>();
  readonly marks = input.required<Marks>();

  private readonly territory = injectTerritory();
  private readonly minute = computed(() => localTime(this.nowMs(), this.territory().timeZone, 'minutes'));

  protected readonly status = computed(() => {
    const status = find(this.objects(), this.zone().id);
    return status?.kind === 'zone' ? status : undefined;
  });
  protected readonly mode = computed(() => this.zone().modes.find(({ id }) => id === this.status()?.state));
  protected readonly schedule = computed(() => scheduleAt(this.zone(), this.minute()));
  protected readonly sayMode = sayMode;
}
