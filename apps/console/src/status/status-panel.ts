import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Commander } from '../commands/commander';
import { Desks } from '../desks/desks';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { standingItems } from './standing-items';

@Component({
  selector: 'hb-status-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'panel' },
  template: `
    <header>
      <h2>In effect{{ link.live() && items().length > 0 ? ' · ' + items().length : '' }}</h2>
    </header>
    <div class="scroll" role="region" aria-label="In effect" tabindex="0">
      @if (link.live()) {
        <ul>
          @for (item of items(); track item.key) {
            <li [class]="item.kind">
              <span class="tag">{{ item.kind }}</span>&ngsp;<span class="text">{{ item.text }}</span
              >&ngsp;
              @if (item.end && desks.works(item.end.at)) {
                <button class="small" (click)="commander.request(item.end.command)">
                  {{ item.end.label }}
                </button>
              }
            </li>
          } @empty {
            <li class="muted">No faults, blocks, stacked routes or stored freight.</li>
          }
        </ul>
      } @else {
        <p class="muted">Not known without the office.</p>
      }
    </div>
  `,
  styles: `
    :host .scroll {
      padding: 0.3rem 0.5rem 0.3rem 1rem;
    }
    li {
      display: flex;
      align-items: center;
      gap: 0.6rem;
      padding: 0.15rem 0;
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
    .speed {
      --tone: var(--caution);
    }
    .stack {
      --tone: var(--stacked);
    }
    .fleet {
      --tone: var(--lined);
    }
    .freight {
      --tone: var(--freight);
    }
    .block,
    .mode {
      --tone: var(--blocked);
    }
  `,
})
export class StatusPanel {
  protected readonly link = inject(OfficeLink);
  protected readonly desks = inject(Desks);
  protected readonly commander = inject(Commander);
  private readonly territory = injectTerritory();

  protected readonly items = computed(() => standingItems(this.territory(), this.link.picture()));
}
