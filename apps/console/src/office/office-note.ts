import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { OfficeReport } from '@highball/contracts';

const hostOf = (url = '') => url.replace(/^\w+:\/\//, '');

/** Which office serves this console, and whether another is ready to take over. */
@Component({
  selector: 'hb-office-note',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'status', 'aria-label': 'Office', '[title]': 'details()' },
  template: `
    <span class="muted">{{ host() }} · {{ office().role }}</span>
    <span [class.warning]="cover().warning">{{ cover().text }}</span>
  `,
  styles: `
    :host {
      display: grid;
      min-width: 6.5rem;
      max-width: 14rem;
      font-size: 0.8rem;
      line-height: 1.25;
    }
    span {
      overflow: hidden;
      text-overflow: ellipsis;
    }
    .warning {
      color: #ffc247;
      font-weight: 600;
    }
  `,
})
export class OfficeNote {
  readonly office = input.required<OfficeReport>();

  protected readonly host = computed(() => hostOf(this.office().url));

  protected readonly cover = computed(() => {
    const { standbys, territoryDiffers } = this.office();
    if (territoryDiffers) return { text: 'Territory file differs', warning: true };
    if (standbys.length === 0) return { text: 'No standby', warning: true };
    return {
      text: standbys.length > 1 ? `${standbys.length} standbys ready` : 'Standby ready',
      warning: false,
    };
  });

  protected readonly details = computed(() => {
    const { active, standbys } = this.office();
    return `Served by ${this.host()}. Active: ${hostOf(active)}. Standing by: ${standbys.map((url) => hostOf(url)).join(', ') || 'none'}.`;
  });
}
