import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { describeCommand } from '@highball/contracts';
import { OfficeLink } from '../office/office-link';
import { Guide } from './guide';

@Component({
  selector: 'hb-guide-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'panel', role: 'region', 'aria-label': 'Guide' },
  template: `
    <header>
      <h2>Guide</h2>
      <ol>
        @for (each of guide.steps(); track $index) {
          @let done = $index < guide.done();
          <li
            [class.done]="done"
            [title]="each.text"
            [attr.aria-current]="$index === guide.done() ? 'step' : null"
            [attr.aria-label]="'Step ' + ($index + 1) + (done ? ', done' : '')"
          >
            @if (done) {
              <svg viewBox="0 0 12 12" aria-hidden="true"><path d="M3 6.3L5.2 8.5L9 4" /></svg>
            } @else {
              {{ $index + 1 }}
            }
          </li>
        }
      </ol>
      <button (click)="guide.toggle()">Hide</button>
    </header>
    <div class="scroll" aria-live="polite" tabindex="0">
      @if (step(); as step) {
        <p class="step">{{ step.text }}</p>
        @if (step.command && guide.target(); as target) {
          <p class="muted">
            Click <b>{{ target }}</b>, ringed in violet, or type <kbd>{{ typedForm(step.command) }}</kbd>
          </p>
        } @else if (link.live()) {
          <p class="muted">
            {{ step.command ? 'That is done. ' : '' }}Watch the diagram. A higher demo speed shortens the
            wait.
          </p>
        }
      } @else {
        <p class="step">The guide is complete, and the railroad is yours.</p>
        <p class="muted">
          Keep the timetabled trains moving, or try a block, a cancel or a change of mode. Help lists the
          commands.
        </p>
      }
    </div>
  `,
  styles: `
    ol {
      display: flex;
      flex: 1;
      gap: 0.25rem;
      margin: 0;
      padding: 0;
      overflow: hidden;
      list-style: none;
    }
    li {
      display: grid;
      flex: none;
      place-items: center;
      width: 1.5rem;
      height: 1.5rem;
      border: 1px solid var(--rule);
      border-radius: 50%;
      color: var(--muted);
      font-size: 0.87rem;
      font-weight: 600;
      line-height: 1;
    }
    li[aria-current] {
      border-color: var(--hint);
      background: var(--hint);
      color: var(--ground);
    }
    .done {
      border-color: #2fdc7e66;
    }
    path {
      fill: none;
      stroke: var(--lined);
      stroke-width: 1.3;
    }
    .step {
      margin-bottom: 0.25rem;
    }
    b {
      color: var(--hint);
    }
  `,
})
export class GuidePanel {
  protected readonly link = inject(OfficeLink);
  protected readonly guide = inject(Guide);
  protected readonly step = computed(() => this.guide.steps()[this.guide.done()]);
  protected readonly typedForm = describeCommand;
}
