import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { DeskCommand } from '@highball/contracts';
import { MoreRows } from '../desk/more-rows';
import type { StandingItem } from './standing-items';

/** What is in effect, live or replayed. */
@Component({
  selector: 'hb-standing-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MoreRows],
  template: `
    <ul>
      @for (item of items().slice(0, more.limit()); track item.key) {
        <li [class]="item.kind">
          <span class="tag" [class.hollow]="item.pending">{{ item.kind }}</span>&ngsp;<span class="text">{{
            item.text
          }}</span
          >&ngsp;
          @if (item.end && works()(item.end.at)) {
            <button class="small" (click)="endAsked.emit(item.end.command)">
              {{ item.end.label }}
            </button>
          }
          @if (opens() && item.directiveId; as directiveId) {
            <button class="small" (click)="openAsked.emit(directiveId)">Open</button>
          }
        </li>
      } @empty {
        <li class="muted">No faults, blocks, stacked routes or stored freight.</li>
      }
    </ul>
    <hb-more-rows #more [total]="items().length" />
  `,
  styles: `
    li {
      display: flex;
      align-items: center;
      gap: 0.6rem;
      padding: 0.15rem 0 0.15rem 0.5rem;
      line-height: 1.2;
    }
    .text {
      flex: 1;
      overflow-wrap: anywhere;
    }
    .tag {
      min-width: 5.1rem;
      text-align: center;
    }
    .fault {
      --tone: var(--occupied);
    }
    .switch,
    .hold,
    .waits,
    .speed {
      --tone: var(--caution);
    }
    .stack {
      --tone: var(--stacked);
    }
    .manual {
      --tone: var(--muted);
    }
    .auto,
    .fleet {
      --tone: var(--lined);
    }
    .freight {
      --tone: var(--freight);
    }
    .form {
      --tone: #8ec1ff;
    }
    .block,
    .mode {
      --tone: var(--blocked);
    }
  `,
})
export class StandingList {
  readonly items = input.required<StandingItem[]>();
  /** Whether whoever is looking may end what stands at an object. */
  readonly works = input<(id: string) => boolean>(() => false);
  readonly endAsked = output<DeskCommand>();
  /** Whether there is a drawer in which to open a directive. */
  readonly opens = input(false);
  readonly openAsked = output<string>();
}
