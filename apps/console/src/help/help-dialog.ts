import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Legend } from '@highball/diagram';
import { VERBS } from '../command-line/grammar';

export type HelpPage = 'help' | 'legend';

const KEYS = [
  ['/', 'Go to the command line'],
  ['Tab', 'Complete the word; on an empty line, move on'],
  ['Up, Down', 'Earlier commands'],
  ['Shift+Tab', 'From the command line to the diagram'],
  ['Arrows', 'Move between objects, or between the exits on offer'],
  ['Enter', 'Pick an entrance or an exit, or open a menu'],
  ['M', 'Open the object’s menu'],
  ['Escape', 'Back out'],
  ['+, -, 0', 'Zoom in, zoom out, fit'],
  ['Shift+Arrows', 'Pan'],
];

@Component({
  selector: 'hb-help-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Legend],
  host: { class: 'dialog' },
  template: `
    <header>
      <h2>{{ page === 'legend' ? 'Legend' : 'Help' }}</h2>
      <button (click)="dialog.close()">Close</button>
    </header>
    @if (page === 'legend') {
      <hb-legend />
    } @else {
      <div>
        <section>
          <h3>Commands</h3>
          <dl>
            @for (verb of verbs; track verb.usage) {
              <dt>
                <code>{{ verb.usage }}</code>
              </dt>
              <dd>{{ verb.does }}</dd>
            }
          </dl>
          <p class="muted">
            Letter case does not matter, and the control point may be left off a name that only one of them
            has.
          </p>
        </section>
        <section>
          <h3>Keys</h3>
          <dl>
            @for (key of keys; track key[0]) {
              <dt>
                <kbd>{{ key[0] }}</kbd>
              </dt>
              <dd>{{ key[1] }}</dd>
            }
          </dl>
          <p class="muted">Drag to pan, and turn the wheel to zoom.</p>
        </section>
      </div>
    }
  `,
  styles: `
    :host {
      width: min(82rem, 94vw);
    }
    header {
      display: flex;
      align-items: center;
      justify-content: space-between;
      margin-bottom: 0.8rem;
    }
    div {
      display: grid;
      grid-template-columns: 3fr 2fr;
      gap: 3rem;
    }
    dl {
      display: grid;
      grid-template-columns: auto 1fr;
      gap: 0.5rem 1.4rem;
    }
    dd {
      margin: 0;
    }
    code {
      color: var(--choice);
    }
  `,
})
export class HelpDialog {
  protected readonly page = inject<HelpPage>(DIALOG_DATA);
  protected readonly dialog = inject(DialogRef);
  protected readonly verbs = Object.values(VERBS);
  protected readonly keys = KEYS;
}
