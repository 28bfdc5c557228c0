import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { PaperHead } from '@highball/contracts';
import { When } from './pipes';

@Component({
  selector: 'hb-duty-table',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [When],
  template: `
    @let paper = head();
    <h3>Dispatchers</h3>
    @if (paper.dispatchers.length > 0) {
      <table aria-label="Dispatchers">
        <thead>
          <tr>
            <th>Name</th>
            <th>Desk</th>
            <th>On duty</th>
            <th>Off duty</th>
          </tr>
        </thead>
        <tbody>
          @for (duty of paper.dispatchers; track $index) {
            <tr>
              <th scope="row" class="words">{{ duty.user }}</th>
              <td class="words">{{ duty.desk }}</td>
              <td>{{ duty.from ? (duty.from | when: paper) : 'Earlier' }}</td>
              <td>{{ duty.to ? (duty.to | when: paper) : 'Still on' }}</td>
            </tr>
          }
        </tbody>
      </table>
    } @else {
      <p class="muted">Nobody held a desk.</p>
    }
  `,
})
export class DutyTable {
  readonly head = input.required<PaperHead>();
}
