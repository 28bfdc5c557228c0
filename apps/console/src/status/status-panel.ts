import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { sameJson } from '@highball/diagram';
import { Commander } from '../commands/commander';
import { Desks } from '../desks/desks';
import { Directives } from '../directives/directives';
import { OfficeLink } from '../office/office-link';
import { paced } from '../office/paced';
import { injectTerritory } from '../office/territory';
import { standingItems } from './standing-items';
import { StandingList } from './standing-list';

@Component({
  selector: 'hb-status-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [StandingList],
  host: { class: 'panel' },
  template: `
    <header>
      <h2>In effect{{ link.live() && items().length > 0 ? ' · ' + items().length : '' }}</h2>
      <button [attr.aria-expanded]="!!directives.drawer()" (click)="directives.toggle()">Directives</button>
    </header>
    <div class="scroll tight" role="region" aria-label="In effect" tabindex="0">
      @if (link.live()) {
        <hb-standing-list
          [items]="items()"
          [works]="works"
          [opens]="true"
          (openAsked)="directives.show($event)"
          (endAsked)="commander.request($event)"
        />
      } @else {
        <p class="muted">Not known without the office.</p>
      }
    </div>
  `,
})
export class StatusPanel {
  protected readonly link = inject(OfficeLink);
  private readonly desks = inject(Desks);
  protected readonly commander = inject(Commander);
  protected readonly directives = inject(Directives);
  private readonly territory = injectTerritory();
  private readonly picture = paced('standing', this.link.picture);
  /** Nothing else in the list goes by the clock. */
  private readonly hasDirectives = computed(() => Object.keys(this.picture().directives).length > 0);

  protected readonly works = (id: string) => this.desks.works(id);
  protected readonly items = computed(
    () => standingItems(this.territory(), this.picture(), this.hasDirectives() ? this.directives.nowMs() : 0),
    { equal: sameJson },
  );
}
