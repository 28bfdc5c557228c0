import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Layout } from '../layout/figures';
import { CrossingSymbol } from './crossing-symbol';

/** What never changes: stations, crossings, industries, and where the rails lead. */
@Component({
  selector: 'g[hbScenery]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CrossingSymbol],
  host: { class: 'scenery' },
  template: `
    @for (landmark of layout().landmarks; track $index) {
      @let half = landmark.name.length * 3.4 + 11;
      <svg:g
        [attr.class]="landmark.kind"
        [attr.transform]="'translate(' + landmark.x + ' ' + landmark.y + ')'"
      >
        <svg:title>{{ landmark.name }} {{ landmark.kind }}, MP {{ landmark.milepost }}</svg:title>
        @switch (landmark.kind) {
          @case ('station') {
            <svg:rect y="-9" height="18" rx="2" [attr.x]="-half" [attr.width]="2 * half" />
            <svg:text>{{ landmark.name }}</svg:text>
          }
          @case ('crossing') {
            <svg:path [attr.d]="road(landmark.reach + 13)" />
            <svg:text [attr.y]="landmark.reach + 30">{{ landmark.name }}</svg:text>
          }
          @case ('industry') {
            <svg:path d="M-6 5V-5H-3V0L1.5 -3V0L6 -3V5Z" [attr.transform]="'translate(' + (9 - half) + ')'" />
            <svg:text class="left" [attr.x]="21 - half">{{ landmark.name }}</svg:text>
          }
        }
      </svg:g>
    }
    @for (crossing of layout().crossings; track $index) {
      <svg:g hbCrossing [figure]="crossing" />
    }
    @for (edge of layout().edges; track $index) {
      <svg:g class="edge" [attr.transform]="'translate(' + edge.x + ' ' + (edge.y + edge.side * 21) + ')'">
        <svg:path d="M-5 -4L0 0L-5 4" [attr.transform]="'scale(' + edge.side + ' 1)'" />
        <svg:text [class]="edge.side === 1 ? 'right' : 'left'" [attr.x]="-11 * edge.side">
          {{ edge.label }}
        </svg:text>
      </svg:g>
    }
    @for (end of layout().continuations; track $index) {
      <svg:g
        class="continuation"
        [attr.transform]="'translate(' + (end.x + end.side * 16) + ' ' + end.y + ')'"
      >
        <svg:title>The line goes on at the other {{ end.label }}</svg:title>
        <svg:circle r="9.5" />
        <svg:text>{{ end.label }}</svg:text>
      </svg:g>
    }
  `,
})
export class Scenery {
  readonly layout = input.required<Layout>();

  protected readonly road = (half: number) =>
    `M-9 ${-half - 5}l5 5V${half}l-5 5M9 ${-half - 5}l-5 5V${half}l5 5`;
}
