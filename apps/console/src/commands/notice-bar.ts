import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Desks } from '../desks/desks';
import { Routing } from '../routing/routing';
import { Commander } from './commander';
import { Notices } from './notices';

const WORDS = {
  sent: 'Sent',
  accepted: 'Accepted',
  refused: 'Refused',
  unconfirmed: 'Unconfirmed',
  error: 'Not done',
};

const INTENTS = { route: 'Entrance', fleet: 'Fleet', stack: 'Stack', 'call-on': 'Call-on' };

@Component({
  selector: 'hb-notice-bar',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'status', 'aria-label': 'Answer' },
  template: `
    @if (notices.current(); as notice) {
      <p [class]="notice.tone">
        <span class="tag">{{ words[notice.tone] }}</span>&ngsp;
        <span>
          @if (notice.subject) {
            <b>{{ notice.subject }}.</b>
          }
          {{ notice.text }}
        </span>
        @if (notice.offer; as offer) {
          <button class="small primary offer" (click)="commander.request(offer)">Stack it</button>
        }
      </p>
    } @else if (routing.entrance(); as entrance) {
      <p class="picking">
        <span class="tag">{{ intents[routing.intent() ?? 'route'] }}</span>
        <span>
          <b>{{ entrance }}.</b> Pick its exit: {{ routing.exits().join(' or ') }}.
          @if (routing.farExits().length > 0) {
            Further on: {{ routing.farExits().join(', ') }}.
          }
          Escape backs out.
        </span>
      </p>
    } @else if (desks.watching()) {
      <p class="muted">You hold no desk, so you can watch the railroad but not work it.</p>
    } @else {
      <p class="muted">Click a signal, then an exit, to line a route. Right-click anything for its menu.</p>
    }
  `,
  styles: `
    :host {
      display: grid;
      min-width: 0;
    }
    p {
      display: flex;
      align-items: center;
      gap: 0.8rem;
      padding: 0 1rem;
      line-height: 1.2;
      overflow: hidden;
      overflow-wrap: anywhere;
      background: color-mix(in srgb, var(--tone, transparent) 12%, transparent);
    }
    .offer {
      --tone: var(--stacked);
    }
    .sent {
      --tone: var(--muted);
    }
    .accepted {
      --tone: var(--lined);
      background: none;
    }
    .refused {
      --tone: var(--obstacle);
    }
    .unconfirmed,
    .error {
      --tone: var(--caution);
    }
    .picking {
      --tone: var(--choice);
    }
  `,
})
export class NoticeBar {
  protected readonly notices = inject(Notices);
  protected readonly routing = inject(Routing);
  protected readonly commander = inject(Commander);
  protected readonly desks = inject(Desks);
  protected readonly intents = INTENTS;
  protected readonly words = WORDS;
}
