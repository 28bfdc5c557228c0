import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { DescribedTrain } from '@highball/contracts';
import { conditionOf, headOf, sayLateness, sayTrain } from '@highball/dispatch';
import { Desks } from '../desks/desks';
import { OfficeLink } from '../office/office-link';
import { ObjectMenus } from '../routing/object-menus';
import { RailroadClock } from '../time/railroad-clock';
import { Trains } from './trains';

@Component({
  selector: 'hb-train-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'panel', role: 'region', 'aria-label': 'Trains' },
  template: `
    <header>
      <h2>Trains{{ link.live() ? '' : ', as last heard' }}</h2>
      @if (!desks.watching()) {
        <button (click)="trains.name(undefined)">Name a train…</button>
      }
    </header>
    <div class="scroll" role="group" aria-label="Train list" tabindex="0">
      @for (train of trains.all(); track train.trainId) {
        @let standing = conditionOf(train) ?? sayLateness(train, secondMs());
        <button
          class="row"
          aria-haspopup="menu"
          [title]="sayTrain(train)"
          (click)="openMenu(train, row)"
          #row
        >
          <span class="tag" [attr.data-class]="train.class ?? 'unknown'">{{
            letters[train.class ?? 'unknown']
          }}</span>&ngsp;<b>{{ train.name }}</b
          >&ngsp;<code>{{ headOf(train) }}</code
          >&ngsp;<span class="muted">{{ train.heading }}</span
          >&ngsp;<span class="standing" [class.amiss]="train.lost || standing.endsWith('late')">{{
            standing
          }}</span>
        </button>
      } @empty {
        <p class="muted">No trains.</p>
      }
    </div>
  `,
  styles: `
    :host .scroll {
      padding: 0.3rem 0.5rem;
    }
    p {
      padding: 0.15rem 0.5rem;
    }
    .row {
      display: grid;
      grid-template-columns: 1.5rem minmax(0, 1fr) 5.4rem 2.8rem 5.8rem;
      gap: 0.5rem;
      width: 100%;
      white-space: nowrap;
    }
    b,
    code {
      overflow: hidden;
      text-overflow: ellipsis;
    }
    .tag {
      --tone: var(--muted);
      padding-inline: 0;
      text-align: center;
    }
    [data-class='passenger'] {
      --tone: var(--passenger);
    }
    [data-class='freight'] {
      --tone: var(--freight);
    }
    .standing {
      text-align: right;
    }
    .amiss {
      color: var(--caution);
    }
  `,
})
export class TrainPanel {
  protected readonly trains = inject(Trains);
  protected readonly desks = inject(Desks);
  protected readonly link = inject(OfficeLink);
  private readonly menus = inject(ObjectMenus);
  private readonly clock = inject(RailroadClock);

  protected readonly secondMs = computed(() => Math.floor(this.clock.nowMs() / 1000) * 1000);
  protected readonly letters = { passenger: 'P', freight: 'F', unknown: '?' };
  protected readonly conditionOf = conditionOf;
  protected readonly headOf = headOf;
  protected readonly sayLateness = sayLateness;
  protected readonly sayTrain = sayTrain;

  protected openMenu(train: DescribedTrain, row: HTMLElement): void {
    this.menus.openForTrain(train, row);
  }
}
