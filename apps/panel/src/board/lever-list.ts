import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { describeObject, type Statuses } from '@highball/diagram';
import { ownerOf, type Territory } from '@highball/territory';
import { WaysideLink } from '../link/wayside-link';
import { leversFor, type Lever } from '../plant/levers';
import { Press } from './press';

/** The controls of the chosen object, each with what would come of it. */
@Component({
  selector: 'hb-lever-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Press],
  template: `
    <h3>{{ title() }}</h3>
    @for (lever of levers(); track object() + lever.label) {
      <div class="lever">
        <!-- Not "disabled": a keyboard can still reach it, and hear why it will not clear. -->
        <button
          type="button"
          [class.primary]="armed() === lever.label"
          [class.stop]="lever.command.type === 'cancel'"
          [attr.aria-disabled]="!workable()"
          [attr.aria-describedby]="'note' + $index"
          (hbPress)="pull(lever)"
          (blur)="armed.set(undefined)"
        >
          {{ armed() === lever.label ? 'Press again to confirm' : lever.label }}
        </button>
        <p [id]="'note' + $index" [attr.data-tone]="link.live() ? lever.tone : undefined">
          {{ lever.tone && !link.live() ? 'Not known.' : lever.note }}
        </p>
      </div>
    } @empty {
      @if (link.view()?.plant) {
        <p>Only its occupancy is known here. Its locks and blocks are at {{ owner() }}.</p>
      } @else {
        <p>Nothing can be worked until the controller is heard.</p>
      }
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: 0.4rem;
      align-content: start;
    }
    h3 {
      margin-bottom: 0.2rem;
      font-size: 1rem;
    }
    .lever {
      display: grid;
      grid-template-columns: 13.5rem 1fr;
      align-items: center;
      gap: 0.8rem;
    }
    button {
      padding: 0 0.4rem;
    }
    .stop:not([aria-disabled='true']) {
      border-color: var(--occupied);
    }
    p {
      color: var(--muted);
      font-size: 0.9rem;
      line-height: 1.25;
    }
    [data-tone='free'] {
      color: var(--text);
    }
    [data-tone='clear'] {
      color: var(--lined);
    }
    [data-tone='waiting'] {
      color: var(--caution);
    }
    [data-tone='hindered'] {
      color: var(--obstacle);
    }
  `,
})
export class LeverList {
  readonly territory = input.required<Territory>();
  readonly statuses = input.required<Statuses>();
  readonly object = input.required<string>();

  protected readonly link = inject(WaysideLink);
  protected readonly workable = computed(() => this.link.live() && this.link.view()?.local === true);
  protected readonly owner = computed(() => ownerOf(this.territory(), this.object()));
  protected readonly title = computed(() =>
    describeObject(this.territory(), this.object(), this.statuses()[this.object()]),
  );
  protected readonly levers = computed(() => {
    const plant = this.link.view()?.plant;
    return plant ? leversFor(this.territory(), plant, this.object()) : [];
  });
  /** The lever that awaits its second press. */
  protected readonly armed = linkedSignal<unknown, string | undefined>({
    source: () => [this.object(), this.workable()],
    computation: () => undefined,
  });

  protected pull({ label, command, confirm }: Lever): void {
    const arms = confirm && this.workable() && this.armed() !== label;
    this.armed.set(arms ? label : undefined);
    if (arms) return;
    if (this.workable() || !this.link.live()) void this.link.act({ type: 'command', command });
    else
      this.link.notice.set({
        subject: label,
        outcome: 'refused',
        reason: 'This panel does not have control.',
      });
  }
}
