import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { WaysideLink } from '../link/wayside-link';
import { Press } from './press';
import { standingOf, type Standing } from './standing';

const OFFERS = { take: 'Take local control', 'give-back': 'Give control back', acknowledge: 'Understood' };

@Component({
  selector: 'hb-control-banner',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Press],
  host: { '[attr.data-standing]': 'standing().kind' },
  template: `
    <div role="alert" aria-label="Control">
      <h2>{{ standing().title }}</h2>
      <p>{{ standing().detail }}</p>
    </div>
    @if (standing().offer; as offer) {
      <button type="button" (hbPress)="accept(offer)">{{ offers[offer] }}</button>
    }
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 1rem;
      padding: 0.5rem 1rem;
      background: var(--raised);
    }
    :host([data-standing='local']) {
      background: var(--caution);
      color: var(--ground);
    }
    :host([data-standing='line-dead']),
    :host([data-standing='dark']) {
      background: #3b2f0c;
      color: #ffe29a;
    }
    :host([data-standing='dead']),
    :host([data-standing='taken-back']) {
      background: #c2161b;
      color: #fff;
    }
    h2 {
      font-size: 1.2rem;
      font-weight: 720;
      letter-spacing: 0.03em;
      text-transform: uppercase;
    }
    button {
      flex: none;
      border-color: currentColor;
      background: var(--ground);
      color: var(--text);
      font-weight: 620;
    }
    button:focus-visible {
      outline-offset: -6px;
    }
  `,
})
export class ControlBanner {
  readonly clock = input.required<(time: string) => string>();

  private readonly link = inject(WaysideLink);
  private readonly acknowledged = signal<string | undefined>(undefined);
  protected readonly offers = OFFERS;
  protected readonly standing = computed(() =>
    standingOf({
      link: this.link.state(),
      view: this.link.view(),
      acknowledged: this.acknowledged(),
      clock: this.clock(),
    }),
  );

  protected accept(offer: NonNullable<Standing['offer']>): void {
    if (offer === 'acknowledge') this.acknowledged.set(this.link.view()?.handover?.time);
    else void this.link.act({ type: offer });
  }
}
