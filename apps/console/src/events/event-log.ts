import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Line } from '@highball/dispatch';
import { LocalTime } from '../time/local-time';

export const MAX_LINES = 200;

/** The body of a panel of events, live or replayed. */
@Component({
  selector: 'hb-event-log',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  host: { class: 'scroll', role: 'log', 'aria-label': 'Events', 'aria-live': 'off', tabindex: '0' },
  template: `
    @for (line of lines(); track line.seq) {
      <p [attr.data-tone]="line.tone">
        <time>{{ line.time | localTime }}</time>&ngsp;<b [title]="line.subject">{{ line.subject }}</b
        >&ngsp;<span [title]="line.text">{{ line.text }}</span>
      </p>
    }
  `,
  styles: `
    p {
      display: grid;
      grid-template-columns: 8ch 11ch 1fr;
      gap: 0.6rem;
      line-height: 1.3;
      padding: 0.12rem 0;
      font-family: var(--mono);
      align-items: baseline;
      color: var(--tone);
    }
    :host(.scroll) {
      padding-right: 0.4rem;
      mask-image: linear-gradient(to top, transparent, #000 1.4rem);
    }
    time {
      color: var(--muted);
    }
    b {
      overflow: hidden;
      font-weight: 500;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    span {
      display: -webkit-box;
      overflow: hidden;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 3;
      font-family: var(--sans);
      overflow-wrap: anywhere;
    }
  `,
})
export class EventLog {
  readonly lines = input.required<Line[]>();
}
