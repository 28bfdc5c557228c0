import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { ShiftReport, TrainSheet } from '@highball/contracts';
import { formNumber, STATE_NAMES } from '@highball/dispatch';
import { linkTo } from '../pages/address';
import { When } from './pipes';

@Component({
  selector: 'hb-directive-table',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [When],
  template: `
    @let paper = head();
    <h3>Directives</h3>
    @if (rows().length > 0) {
      <table aria-label="Directives">
        <thead>
          <tr>
            <th>Form D</th>
            <th class="says">Says</th>
            <th>To</th>
            <th class="effective">Effective</th>
            <th class="ended">Ended</th>
          </tr>
        </thead>
        <tbody>
          @for (row of rows(); track row.directiveId) {
            <tr>
              <th scope="row" class="fit">
                <a [href]="row.link">{{ row.written }}</a>
              </th>
              <td class="words">{{ row.words }}</td>
              <td class="who">{{ row.to }}</td>
              <td class="who">
                @if (row.effective; as effective) {
                  {{ effective.at | when: paper }}, {{ effective.user }}
                } @else {
                  {{ row.ended ? 'Never' : 'Not yet' }}
                }
              </td>
              <td class="who" [class.warning]="!row.ended">
                @if (row.ended; as ended) {
                  {{ ended.at | when: paper }}, {{ row.state }} by {{ ended.user
                  }}{{ ended.clear ? '; ' + ended.clear + ' clear' : '' }}
                } @else {
                  Still {{ row.state }}
                }
              </td>
            </tr>
          }
        </tbody>
      </table>
    } @else {
      <p class="muted">None.</p>
    }
  `,
  styles: `
    .says {
      width: 44%;
    }
    .effective {
      width: 11%;
    }
    .ended {
      width: 21%;
    }
  `,
})
export class DirectiveTable {
  readonly head = input.required<TrainSheet | ShiftReport>();

  protected readonly rows = computed(() =>
    this.head().directives.map(({ directive, text }) => ({
      ...directive,
      written: formNumber(directive.number),
      link: linkTo('form-d', { id: directive.directiveId }),
      words: text,
      to: directive.addressees.map(({ name }) => name).join(', '),
      state: STATE_NAMES[directive.state],
    })),
  );
}
