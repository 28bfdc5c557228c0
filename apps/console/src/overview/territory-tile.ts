import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { isSimulated, type Desk } from '@highball/contracts';
import { sameJson, TrackDiagram } from '@highball/diagram';
import { localTime } from '@highball/dispatch';
import { PriorityBadge } from '../alarms/priority-badge';
import { awaitsAcknowledgement } from '../alarms/ranking';
import { overlayOf } from '../desk/overlay';
import { shownDirectives } from '../directives/standing';
import { askAt, explain } from '../office/api';
import type { Watched } from './watched';

const ALARMS_SHOWN = 2;

@Component({
  selector: 'hb-territory-tile',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [PriorityBadge, TrackDiagram],
  host: {
    role: 'region',
    '[attr.aria-label]': 'watched().name',
    '[attr.data-priority]': 'watched().waiting()[0]?.priority',
    '[style.flex-grow]': 'share()',
    '[class.unheard]': '!link().live() || codeLines().up === 0',
  },
  templateUrl: './territory-tile.html',
  styleUrl: './territory-tile.css',
})
export class TerritoryTile {
  readonly watched = input.required<Watched>();
  readonly user = input.required<string | undefined>();
  readonly mayCommand = input.required<boolean>();

  protected readonly link = computed(() => this.watched().link);
  private readonly picture = computed(() => this.link().picture());
  private readonly ofPicture = overlayOf(this.picture, this.user);
  protected readonly problem = signal('');
  protected readonly awaits = awaitsAcknowledgement;
  protected readonly isSimulated = isSimulated;

  // Who works what is written beside the diagram, and need not crowd it.
  protected readonly overlay = computed(
    () => {
      const { custody = {}, ...rest } = this.ofPicture();
      const local = Object.entries(custody).map(([id, each]) => [id, { local: each.local }] as const);
      const territory = this.link().territory();
      const directives =
        territory && shownDirectives(territory, this.picture(), this.watched().clock.nowMs());
      return { ...rest, directives, custody: Object.fromEntries(local) };
    },
    { equal: sameJson },
  );
  protected readonly time = computed(() =>
    localTime(this.watched().clock.nowMs(), this.link().territory()?.timeZone ?? 'UTC', 'zone'),
  );
  /** A larger railroad gets more of the wall, so that all are drawn at a like scale. */
  protected readonly share = computed(() =>
    Math.sqrt(Object.keys(this.link().territory()?.signals ?? {}).length || 1),
  );
  protected readonly desks = computed(() => Object.values(this.picture().desks));
  protected readonly trains = computed(() => Object.values(this.picture().trains));
  protected readonly alarms = computed(() => this.watched().alarms().slice(0, ALARMS_SHOWN));
  protected readonly moreAlarms = computed(() => this.watched().alarms().length - ALARMS_SHOWN);
  protected readonly zones = computed(() =>
    Object.values(this.link().territory()?.zones ?? {}).map(({ id, modes }) => {
      const { state = 'unknown', stale = true } = this.picture().objects[id] ?? {};
      const mode = modes.find((each) => each.id === state);
      const due = this.picture().reminders.find(({ zone }) => zone === id)?.mode;
      return { id, stale, due, words: mode ? `Mode ${mode.id} · ${mode.name}` : `Mode ${state}` };
    }),
  );
  protected readonly codeLines = computed(() => {
    const points = Object.values(this.link().territory()?.controlPoints ?? {});
    const down = points.filter(({ id }) => this.picture().controlPoints[id]?.codeLine !== 'up');
    return {
      all: points.length,
      up: points.length - down.length,
      down: down.map(({ name }) => name).join(', '),
    };
  });

  protected take({ deskId }: Desk): void {
    this.problem.set('');
    askAt(this.watched().path, 'POST', `desks/${deskId}/take`).catch((error: unknown) =>
      this.problem.set(explain(error)),
    );
  }
}
