import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { RailLook } from '../looks/track-look';

@Component({
  selector: 'g[hbRails]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'rails', 'aria-hidden': 'true' },
  template: `
    @for (rail of rails(); track $index) {
      <svg:path class="halo" [attr.d]="rail.d" />
    }
    @for (rail of rails(); track $index) {
      <svg:g [class.occupied]="rail.occupied" [attr.data-paint]="rail.paint">
        @if (intrusion()) {
          <svg:path class="fence" [attr.d]="rail.d" />
        }
        @if (blocked()) {
          <svg:path class="hatching" [attr.d]="rail.d" />
        }
        <svg:path class="rail" [attr.d]="rail.d" />
        @if (rail.occupied) {
          <svg:path class="cars" [attr.d]="rail.d" />
        }
        @for (arrow of rail.arrows; track $index) {
          @if (rail.traffic) {
            <svg:path class="traffic" d="M-7 -7L0 0L-7 7M0 -7L7 0L0 7" [attr.transform]="arrow" />
          } @else {
            <svg:path class="arrow" d="M-6 -8.5L8 0L-6 8.5Z" [attr.transform]="arrow" />
          }
        }
      </svg:g>
    }
  `,
})
export class Rails {
  readonly rails = input.required<RailLook[]>();
  readonly blocked = input(false);
  readonly intrusion = input(false);
}
