import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Desks } from '../desks/desks';
import { OfficeLink } from '../office/office-link';
import { paced } from '../office/paced';
import { ObjectMenus } from '../routing/object-menus';
import { RailroadClock } from '../time/railroad-clock';
import { TrainList } from './train-list';
import { Trains } from './trains';

@Component({
  selector: 'hb-train-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [TrainList],
  host: { class: 'panel', role: 'region', 'aria-label': 'Trains' },
  template: `
    <header>
      <h2>Trains{{ link.live() ? '' : ', as last heard' }}</h2>
      @if (!desks.watching()) {
        <button (click)="trains.name(undefined)">Name a train…</button>
      }
    </header>
    <hb-train-list
      [trains]="listed()"
      [picture]="picture()"
      [nowMs]="clock.nowMs()"
      popup="menu"
      (picked)="menus.openForTrain($event.train, $event.row)"
    />
  `,
})
export class TrainPanel {
  protected readonly trains = inject(Trains);
  protected readonly desks = inject(Desks);
  protected readonly link = inject(OfficeLink);
  protected readonly menus = inject(ObjectMenus);
  protected readonly clock = inject(RailroadClock);
  protected readonly picture = paced('trains', this.link.picture);
  protected readonly listed = computed(() => Object.values(this.picture().trains));
}
