import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Routing } from '../routing/routing';
import { Notices } from './notices';

const WORDS = {
  sent: 'Sent',
  accepted: 'Accepted',
  refused: 'Refused',
  unconfirmed: 'Unconfirmed',
  error: 'Not done',
};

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
      </p>
    } @else if (routing.entrance(); as entrance) {
      <p class="choice">
        <span class="tag">Entrance</span>
        <span
          ><b>{{ entrance }}.</b> Pick its exit: {{ routing.exits().join(' or ') }}. Escape backs out.</span
        >
      </p>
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
    .choice {
      --tone: var(--choice);
    }
  `,
})
export class NoticeBar {
  protected readonly notices = inject(Notices);
  protected readonly routing = inject(Routing);
  protected readonly words = WORDS;
}
