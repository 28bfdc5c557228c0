import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { CrossingFigure } from '../layout/figures';

const OUTLINES = {
  diamond: 'M-15 0L0 -15L15 0L0 15Z',
  'single slip': 'M-30 0Q0 -24 30 0Z',
  'double slip': 'M-30 0Q0 -24 30 0Q0 24 -30 0Z',
};

/** Lies under the rails where two lines cross, so that the crossing is not read as a junction. */
@Component({
  selector: 'g[hbCrossing]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'frog', '[attr.transform]': '`translate(${figure().x} ${figure().y})`' },
  template: `
    <svg:title>A {{ figure().kind }}</svg:title>
    <svg:path [attr.d]="outlines[figure().kind]" />
  `,
})
export class CrossingSymbol {
  readonly figure = input.required<CrossingFigure>();

  protected readonly outlines = OUTLINES;
}
