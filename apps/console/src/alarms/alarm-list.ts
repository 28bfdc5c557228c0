import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input, output, type TemplateRef } from '@angular/core';
import type { Alarm } from '@highball/contracts';
import { MoreRows } from '../desk/more-rows';
import { LocalTime } from '../time/local-time';
import { PriorityBadge } from './priority-badge';
import { awaitsAcknowledgement } from './ranking';

/** Alarms and how each stands, live or replayed. It makes no sound. */
@Component({
  selector: 'hb-alarm-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, MoreRows, NgTemplateOutlet, PriorityBadge],
  templateUrl: './alarm-list.html',
  styleUrl: './alarm-list.css',
})
export class AlarmList {
  readonly alarms = input.required<Alarm[]>();
  readonly selected = input<Alarm>();
  /** The buttons beside each alarm. */
  readonly actions = input<TemplateRef<{ $implicit: Alarm }> | null>(null);
  readonly picked = output<Alarm>();

  protected readonly awaits = awaitsAcknowledgement;
}
