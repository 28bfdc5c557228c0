import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import type { Alarm } from '@highball/contracts';
import { sameJson, TrackDiagram, type Marks } from '@highball/diagram';
import { headOf, localTime } from '@highball/dispatch';
import { AlarmList } from '../alarms/alarm-list';
import { ranked } from '../alarms/ranking';
import { overlayOf } from '../desk/overlay';
import { ZoomButtons } from '../desk/zoom-buttons';
import { shownDirectives } from '../directives/standing';
import { EventLog } from '../events/event-log';
import { ModePanel } from '../modes/mode-panel';
import { SHOWN_TERRITORY } from '../office/territory';
import { ReminderCard } from '../reminders/reminder-card';
import { standingItems } from '../status/standing-items';
import { StandingList } from '../status/standing-list';
import { StringlinePanel } from '../stringline/stringline-panel';
import { StringlineSwitch } from '../stringline/stringline-switch';
import { TrainList } from '../trains/train-list';
import { Player } from './player';
import type { Frame } from './tape';
import { Transport } from './transport';

/** The desk as it was at one moment, drawn by the desk's own parts, in a frame that says it is not live. */
@Component({
  selector: 'hb-stage',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AlarmList,
    EventLog,
    ModePanel,
    ReminderCard,
    StandingList,
    StringlinePanel,
    TrackDiagram,
    TrainList,
    Transport,
    ZoomButtons,
  ],
  providers: [{ provide: SHOWN_TERRITORY, useFactory: () => inject(Stage).territory }],
  host: { '[attr.data-seq]': 'picture().seq', '[attr.aria-busy]': '!!player.bound()' },
  templateUrl: './stage.html',
  styleUrls: ['../desk/board.css', './stage.css'],
})
export class Stage {
  readonly frame = input.required<Frame>();
  /** To say so when the territory was another then. */
  readonly todaysFingerprint = input.required<string>();

  readonly territory = computed(() => this.frame().territory);
  protected readonly player = inject(Player);
  protected readonly stringline = inject(StringlineSwitch);
  protected readonly picture = computed(() => this.frame().picture);
  protected readonly zones = computed(() => Object.values(this.territory().zones));
  protected readonly desks = computed(() => Object.values(this.picture().desks));
  protected readonly trains = computed(() => Object.values(this.picture().trains));
  protected readonly alarms = computed(() => ranked(Object.values(this.picture().alarms)));
  protected readonly items = computed(() =>
    standingItems(this.territory(), this.picture(), this.frame().timeMs),
  );
  /** As the shift's own dispatcher saw it, or else the only one on duty. */
  private readonly ofPicture = overlayOf(this.picture, () => {
    const holders = new Set(this.desks().map(({ holder }) => holder));
    return this.player.period()?.shift?.dispatcher ?? (holders.size === 1 ? [...holders][0] : undefined);
  });
  private readonly directives = computed(
    () => shownDirectives(this.territory(), this.picture(), this.frame().timeMs),
    { equal: sameJson },
  );
  protected readonly overlay = computed(() => ({ ...this.ofPicture(), directives: this.directives() }));

  private readonly selectedId = signal<string | undefined>(undefined);
  protected readonly selected = computed(() =>
    this.alarms().find(({ alarmId }) => alarmId === this.selectedId()),
  );
  protected readonly marks = computed(
    (): Marks => new Map(this.selected()?.objects.map((id) => [id, ['alarm']])),
  );
  protected readonly headOf = headOf;

  protected say(style: 'day' | 'zone'): string {
    return localTime(this.frame().timeMs, this.territory().timeZone, style);
  }

  protected select({ alarmId, objects }: Alarm, diagram: TrackDiagram): void {
    this.selectedId.update((before) => (before === alarmId ? undefined : alarmId));
    if (objects[0] !== undefined) diagram.reveal(objects[0]);
  }
}
