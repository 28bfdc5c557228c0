import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { PaperHead, ZoneReport } from '@highball/contracts';
import { SightingLink } from './sighting-link';
import { verdictOn } from './summary';
import { placeOf, ticksOf } from './time-axis';
import { ReplayLink, When } from './pipes';
import { when } from './wording';

const FILLS = 4;
/** In percent of the band: the least that holds a mode's name, and its id. */
const [ROOM_FOR_NAME, ROOM_FOR_ID] = [10, 1.8];

/** A zone's modes against its schedule: as two bands, and as a table that says the same. */
@Component({
  selector: 'hb-zone-modes',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ReplayLink, SightingLink, When],
  templateUrl: './zone-modes.html',
  styleUrl: './charts.css',
})
export class ZoneModes {
  readonly zone = input.required<ZoneReport>();
  readonly head = input.required<PaperHead>();

  protected readonly verdictOn = verdictOn;
  protected readonly ticks = computed(() => ticksOf(this.head()));
  protected readonly lanes = computed(() => [
    { name: 'Scheduled', parts: this.zone().scheduled.map((part) => this.draw(part)) },
    { name: 'In effect', parts: this.zone().actual.map((part) => this.draw(part)) },
  ]);
  protected readonly unknown = computed(() => this.zone().actual.filter(({ state }) => state === 'unknown'));

  protected nameOf(state: string): string {
    const mode = this.zone().modes.find(({ id }) => id === state);
    return mode ? `${mode.id} ${mode.name}` : state;
  }

  private draw(part: ZoneReport['scheduled'][number]) {
    const [head, name] = [this.head(), this.nameOf(part.state)];
    const index = this.zone().modes.findIndex(({ id }) => id === part.state);
    const place = placeOf(part, head);
    const short = index >= 0 && place.width >= ROOM_FOR_ID ? part.state : '';
    return {
      ...place,
      fill: index < 0 ? (part.state === 'changing' ? 'changing' : 'unknown') : index % FILLS,
      label: place.width >= ROOM_FOR_NAME ? name : short,
      title: `${name}, ${when(part.from, head)} to ${when(part.to, head)}`,
    };
  }
}
