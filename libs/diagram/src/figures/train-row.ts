import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { TrainTag } from '../looks/train-tags';

/** Train ids side by side, from the origin rightward. */
@Component({
  selector: 'g[hbTrains]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (tag of tags(); track $index) {
      <svg:g
        class="train"
        [class.unseen-train]="tag.unseen"
        [attr.data-train]="tag.id"
        [attr.data-class]="tag.class"
        [attr.transform]="'translate(' + tag.x + ')'"
      >
        <svg:path [attr.d]="tag.outline" />
        <svg:rect y="-7" width="12" height="14" rx="2" [attr.x]="tag.letterX - 6" />
        <svg:text class="class" [attr.x]="tag.letterX">{{ tag.letter }}</svg:text>
        <svg:text [attr.x]="tag.textX">{{ tag.text }}</svg:text>
        @if (tag.automatic) {
          <svg:g class="auto" [attr.transform]="'translate(' + tag.autoAt + ')'">
            <svg:rect x="-19" y="-6" width="38" height="12" rx="2" />
            <svg:text>AUTO</svg:text>
          </svg:g>
        }
        @if (tag.cutOut) {
          <svg:g class="cut-out" [attr.transform]="'translate(' + tag.cutOutAt + ')'">
            <svg:rect x="-28" y="-7" width="56" height="14" rx="2" />
            <svg:text>CUT OUT</svg:text>
          </svg:g>
        }
      </svg:g>
    }
  `,
})
export class TrainRow {
  readonly tags = input.required<TrainTag[]>();
}
