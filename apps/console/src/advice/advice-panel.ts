import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { OrderTaker } from '../desk/order-taker';
import { LocalTime } from '../time/local-time';
import { Advisor } from './advisor';
import { VerdictTag } from './verdict-tag';

/** "Can this freight go now?" at a glance, and the trains that will be held. With neither, it leaves its room to the alarms. */
@Component({
  selector: 'hb-advice-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, VerdictTag],
  host: { class: 'panel', role: 'region', 'aria-label': 'Advice', '[class.empty]': 'empty()' },
  template: `
    @let stale = advisor.stale();
    <header>
      <h2>
        Advice
        @if (stale && advisor.time(); as time) {
          , as of {{ time | localTime }}
        }
      </h2>
    </header>
    <ul class="scroll tight" [class.muted]="stale">
      @for (freight of advisor.freights(); track freight.trainId) {
        <li>
          <button
            aria-haspopup="dialog"
            (click)="orders.take({ order: { type: 'advice', trainId: freight.trainId } })"
          >
            <hb-verdict-tag [verdict]="freight.verdict" [stale]="stale" />&ngsp;
            <span class="text">
              <span class="line"
                ><b>{{ freight.train }}</b
                >&ngsp;<span>{{ freight.summary }}</span></span
              >&ngsp;
              <span class="line why muted">{{ freight.reason }}</span>
            </span>
          </button>
        </li>
      }
      @for (conflict of advisor.conflicts(); track conflict.conflictId) {
        <li>
          <button (click)="orders.take({ order: { type: 'find', target: conflict.signal } })">
            <hb-verdict-tag verdict="conflict" [stale]="stale" />&ngsp;
            <span class="text">{{ conflict.sentence }}</span>
          </button>
        </li>
      }
    </ul>
  `,
  styles: `
    :host(.empty) {
      display: none;
    }
    button {
      display: flex;
      align-items: center;
      gap: 0.6rem;
      width: 100%;
      padding: 0.2rem 0.5rem;
      border: 0;
      background: none;
      color: inherit;
      font-weight: inherit;
      line-height: 1.2;
      text-align: left;
      white-space: normal;
      outline-offset: -2px;
    }
    button:hover {
      background: var(--raised);
    }
    .text {
      flex: 1;
      min-width: 0;
      overflow-wrap: anywhere;
    }
    .line {
      display: block;
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    b {
      margin-right: 0.3rem;
    }
    .why {
      font-size: 0.92rem;
    }
  `,
})
export class AdvicePanel {
  protected readonly advisor = inject(Advisor);
  protected readonly orders = inject(OrderTaker);
  protected readonly empty = computed(
    () => this.advisor.freights().length + this.advisor.conflicts().length === 0,
  );
}
