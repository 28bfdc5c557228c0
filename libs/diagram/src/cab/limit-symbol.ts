import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { CHARACTER_PX } from '../layout/figures';
import type { LimitFigure } from './limit-figures';

@Component({
  selector: 'g[hbLimit]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'speed-limit', role: 'img', '[attr.aria-label]': 'hbLimit().name' },
  template: `
    @let figure = hbLimit();
    <svg:title>{{ figure.name }}</svg:title>
    <svg:path class="bracket" [attr.d]="figure.bracket" />
    <svg:g [attr.transform]="'translate(' + figure.x + ' ' + figure.y + ')'">
      @if (figure.curve) {
        <svg:path [attr.d]="'M' + ((-figure.text.length * characterPx) / 2 - 15) + ' 3q5.5 -11 11 0'" />
      }
      <svg:text>{{ figure.text }}</svg:text>
    </svg:g>
  `,
})
export class LimitSymbol {
  readonly hbLimit = input.required<LimitFigure>();

  protected readonly characterPx = CHARACTER_PX;
}
