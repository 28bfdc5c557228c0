import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { DemoDesk } from '../demo/demo-desk';
import { Departures } from '../demo/departures';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { standingItems } from './standing-items';

@Component({
  selector: 'hb-status-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Departures],
  host: { class: 'panel' },
  template: `
    <header><h2>In effect</h2></header>
    <div class="scroll" role="region" aria-label="In effect" tabindex="0">
      @if (link.live()) {
        @for (item of items(); track item.text) {
          <p [class]="item.kind">
            <span class="tag">{{ item.kind }}</span>&ngsp;{{ item.text }}
          </p>
        } @empty {
          <p class="muted">No faults, blocks or stored freight.</p>
        }
      } @else {
        <p class="muted">Not known without the office.</p>
      }
    </div>
    @if (demo.departures().length > 0) {
      <hb-departures />
    }
  `,
  styles: `
    p {
      display: flex;
      align-items: baseline;
      gap: 0.6rem;
      padding: 0.15rem 0;
      line-height: 1.3;
    }
    .tag {
      min-width: 4.9rem;
      text-align: center;
    }
    .fault {
      --tone: var(--occupied);
    }
    .speed {
      --tone: var(--caution);
    }
    .freight {
      --tone: var(--rail);
    }
    .block {
      --tone: var(--blocked);
    }
  `,
})
export class StatusPanel {
  protected readonly link = inject(OfficeLink);
  protected readonly demo = inject(DemoDesk);
  private readonly territory = injectTerritory();

  protected readonly items = computed(() => standingItems(this.territory(), this.link.picture()));
}
