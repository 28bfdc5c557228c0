import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Marks, Statuses } from '@highball/diagram';
import { scheduleAt } from '@highball/dispatch';
import { find, type Zone } from '@highball/territory';
import { injectTerritory } from '../office/territory';
import { sayMode, sayWhen } from './schedule';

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
  protected readonly minuteMs = computed(() => this.nowMs() - (this.nowMs() % 60_000));

  protected readonly status = computed(() => {
    const status = find(this.objects(), this.zone().id);
    return status?.kind === 'zone' ? status : undefined;
  });
  protected readonly mode = computed(() => this.zone().modes.find(({ id }) => id === this.status()?.state));
  protected readonly schedule = computed(() =>
    scheduleAt(this.zone(), this.territory().timeZone, this.minuteMs()),
  );
  protected readonly sayMode = sayMode;
  protected readonly sayWhen = sayWhen;
}
