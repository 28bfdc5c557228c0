import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { DirectiveLook } from './directive-looks';

/** A directive in two layers: its sleeve lies under the rails, and its tag over everything. */
@Component({
  selector: 'g[hbDirective]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'directive', '[attr.data-sort]': 'look().sort', '[attr.data-standing]': 'look().standing' },
  template: `
    @let tag = look().tag;
    @if (hbDirective() === 'sleeve') {
      <svg:path class="sleeve" [attr.d]="look().path" />
      <svg:path class="lining" [attr.d]="look().path" />
      <svg:path class="stem" [attr.d]="tag.stem" />
      @for (limit of look().limits; track $index) {
        <svg:path class="limit" d="M0 -14V14" [attr.transform]="limit" />
      }
    } @else {
      <svg:g
        role="img"
        [attr.aria-label]="look().name"
        [attr.data-directive]="look().id"
        [attr.transform]="'translate(' + tag.x + ' ' + tag.y + ')'"
      >
        <svg:rect y="-8.5" height="17" [attr.x]="-tag.width / 2" [attr.width]="tag.width" />
        <svg:text>{{ look().label }}</svg:text>
      </svg:g>
    }
  `,
})
export class DirectiveSymbol {
  readonly hbDirective = input.required<'sleeve' | 'tag'>();
  readonly look = input.required<DirectiveLook>();
}
