import { ChangeDetectionStrategy, Component, ElementRef, inject, output, viewChild } from '@angular/core';
import type { Alarm } from '@highball/contracts';
import { OfficeLink } from '../office/office-link';
import { AlarmList } from './alarm-list';
import { AlarmSound } from './alarm-sound';
import { Alarms } from './alarms';
import { awaitsAcknowledgement } from './ranking';

@Component({
  selector: 'hb-alarm-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AlarmList],
  host: { class: 'panel', role: 'region', 'aria-label': 'Alarms' },
  templateUrl: './alarm-panel.html',
  styleUrl: './alarm-panel.css',
})
export class AlarmPanel {
  /** An object to bring into view. */
  readonly shown = output<string>();

  protected readonly alarms = inject(Alarms);
  protected readonly sound = inject(AlarmSound);
  protected readonly link = inject(OfficeLink);
  protected readonly awaits = awaitsAcknowledgement;
  private readonly list = viewChild.required<ElementRef<HTMLElement>>('list');

  protected select(alarm: Alarm): void {
    const again = this.alarms.selected()?.alarmId === alarm.alarmId;
    this.alarms.selected.set(again ? undefined : alarm);
    if (!again && alarm.objects[0] !== undefined) this.shown.emit(alarm.objects[0]);
  }

  /** The button is about to go, and would take the keyboard's place with it. */
  protected acknowledge(alarms: Alarm[]): void {
    this.list().nativeElement.focus();
    void this.alarms.acknowledge(alarms);
  }
}
