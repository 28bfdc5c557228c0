import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ALARM_LOAD, type ShiftReport } from '@highball/contracts';
import { placeOf, ticksOf } from './time-axis';
import { Lasting, ReplayLink, When } from './pipes';
import { when } from './wording';

/** In percent of the chart. */
const ROOM_FOR_COUNT = 1.5;

@Component({
  selector: 'hb-alarm-rate',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Lasting, ReplayLink, When],
  templateUrl: './alarm-rate.html',
  styleUrl: './charts.css',
})
export class AlarmRate {
  readonly report = input.required<ShiftReport>();

  protected readonly load = ALARM_LOAD;
  protected readonly ticks = computed(() => ticksOf(this.report()));
  protected readonly chart = computed(() => {
    const report = this.report();
    const { hours } = report.alarms;
    const peak = Math.max(...hours.map(({ count }) => count));
    const top = Math.max(ALARM_LOAD.perHour * 1.25, peak);
    const bars = hours
      .filter(({ count }) => count > 0)
      .map((hour) => {
        const place = placeOf(hour, report);
        return {
          ...place,
          height: (100 * hour.count) / top,
          label: place.width >= ROOM_FOR_COUNT ? hour.count : '',
          over: hour.count > ALARM_LOAD.perHour,
          title: `${hour.count} from ${when(hour.from, report)}`,
        };
      });
    return {
      bars,
      peak,
      limit: (100 * ALARM_LOAD.perHour) / top,
      over: bars.filter(({ over }) => over).length,
    };
  });
}
