import { CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { localTime } from '@highball/dispatch';
import { find, type Zone } from '@highball/territory';
import { Commander } from '../commands/commander';
import { DeskMarks } from '../desk/desk-marks';
import { Desks } from '../desks/desks';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { RailroadClock } from '../time/railroad-clock';
import { scheduleAt } from './schedule';

@Component({
  selector: 'hb-mode-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CdkMenu, CdkMenuItem, CdkMenuTrigger],
  host: { class: 'panel', role: 'region', '[attr.aria-label]': '`Mode of ${zone().id}`' },
  templateUrl: './mode-panel.html',
  styleUrl: './mode-panel.css',
})
export class ModePanel {
  readonly zone = input.required<Zone>();

  protected readonly desks = inject(Desks);
  protected readonly marks = inject(DeskMarks);
  private readonly link = inject(OfficeLink);
  private readonly clock = inject(RailroadClock);
  private readonly commander = inject(Commander);
  private readonly territory = injectTerritory();
  private readonly minute = computed(() =>
    localTime(this.clock.nowMs(), this.territory().timeZone, 'minutes'),
  );

  protected readonly status = computed(() => {
    const status = find(this.link.objects(), this.zone().id);
    return status?.kind === 'zone' ? status : undefined;
  });
  protected readonly mode = computed(() => this.zone().modes.find(({ id }) => id === this.status()?.state));
  protected readonly schedule = computed(() => scheduleAt(this.zone(), this.minute()));

  protected nameOf(mode: string): string {
    return `Mode ${mode}, ${this.zone().modes.find(({ id }) => id === mode)?.name ?? ''}`;
  }

  protected request(mode: string): void {
    // The menu first hands the focus back to its button, to which a dialog can then return it.
    queueMicrotask(() => void this.commander.request({ type: 'mode', zone: this.zone().id, mode }));
  }
}
