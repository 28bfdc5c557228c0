import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Legend } from '@highball/diagram';
import { VERB_GROUPS, type Verb } from '../command-line/grammar';
import { DemoDesk } from '../demo/demo-desk';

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
  ['+, -, 0, 1', 'Zoom in, zoom out, fit, working size'],
  ['Shift+Arrows', 'Pan'],
  ['PgUp, PgDn, N', 'On the stringline: zoom the miles; follow now'],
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
      <div class="groups">
        @for (group of groups; track group.title) {
          <section>
            <h3>{{ group.title }}</h3>
            <dl>
              @for (verb of group.verbs; track verb.usage) {
                <dt>
                  <code>{{ verb.usage }}</code>
                </dt>
                <dd>{{ verb.does }}</dd>
              }
            </dl>
          </section>
        }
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
        </section>
      </div>
      <p class="muted">
        Letter case does not matter, and the control point may be left off a name that only one of them has.
        Drag the diagram to pan, and turn the wheel to zoom.
      </p>
    }
  `,
  styles: `
    :host {
      width: min(102rem, 97vw);
    }
    .groups {
      columns: 3;
      column-gap: 2rem;
    }
    section {
      break-inside: avoid;
      padding-bottom: 1.1rem;
    }
    dl {
      display: grid;
      grid-template-columns: auto 1fr;
      gap: 0.25rem 1rem;
      margin: 0;
      line-height: 1.3;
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
  private readonly demo = inject(DemoDesk);
  protected readonly groups = Object.entries<Record<string, Verb>>(VERB_GROUPS)
    .filter(([title]) => title !== 'Demo' || this.demo.running())
    .map(([title, verbs]) => ({ title, verbs: Object.values(verbs) }));
  protected readonly keys = KEYS;
}
