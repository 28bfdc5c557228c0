import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import type { DescribedTrain } from '@highball/contracts';
import { conditionOf, headOf, routingOf, sayLateness, sayTrain, type Picture } from '@highball/dispatch';
import { MoreRows } from '../desk/more-rows';

/** The body of a panel of trains, live or replayed. */
@Component({
  selector: 'hb-train-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MoreRows],
  host: { class: 'scroll tight', role: 'group', 'aria-label': 'Train list', tabindex: '0' },
  template: `
    @for (train of trains().slice(0, more.limit()); track train.trainId) {
      @let standing = conditionOf(train) ?? sayLateness(train, secondMs());
      <button
        class="row"
        [attr.aria-haspopup]="popup()"
        [title]="sayTrain(train)"
        (click)="picked.emit({ train, row })"
        #row
      >
        <span class="tag" [attr.data-class]="train.class ?? 'unknown'">{{
          letters[train.class ?? 'unknown']
        }}</span>&ngsp;<b
          ><span>{{ train.name }}</span>
          @if (routingOf(picture(), train); as routing) {
            <small class="routing">&ngsp;{{ routing === 'manual' ? 'MANUAL' : 'AUTO' }}</small>
          }
          @if (train.cutOut?.length) {
            <span class="amiss">&ngsp;CUT OUT</span>
          }</b
        >&ngsp;<code>{{ headOf(train) }}</code
        >&ngsp;<span class="muted way">{{ train.exit ? 'to ' + train.exit : train.heading }}</span
        >&ngsp;<span class="standing" [class.amiss]="train.lost || standing.endsWith('late')">{{
          standing
        }}</span>
      </button>
    } @empty {
      <p class="muted">No trains.</p>
    }
    <hb-more-rows #more [total]="trains().length" />
  `,
  styles: `
    p {
      padding: 0.15rem 0.5rem;
    }
    .row {
      display: grid;
      grid-template-columns: 1.5rem minmax(3.6rem, 1fr) 4.8rem 5rem 5.8rem;
      gap: 0.5rem;
      width: 100%;
      white-space: nowrap;
    }
    b,
    code,
    .way {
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
    .routing {
      color: var(--muted);
      font-size: 0.72em;
    }
    .amiss {
      color: var(--caution);
    }
  `,
})
export class TrainList {
  readonly trains = input.required<DescribedTrain[]>();
  readonly picture = input.required<Picture>();
  readonly nowMs = input.required<number>();
  /** What picking a train opens, if anything. */
  readonly popup = input<'menu'>();
  readonly picked = output<{ train: DescribedTrain; row: HTMLElement }>();

  protected readonly secondMs = computed(() => Math.floor(this.nowMs() / 1000) * 1000);
  protected readonly letters = { passenger: 'P', freight: 'F', unknown: '?' };
  protected readonly conditionOf = conditionOf;
  protected readonly routingOf = routingOf;
  protected readonly headOf = headOf;
  protected readonly sayLateness = sayLateness;
  protected readonly sayTrain = sayTrain;
}
