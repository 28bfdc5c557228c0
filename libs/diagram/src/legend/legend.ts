import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { LimitSymbol } from '../cab/limit-symbol';
import { DirectiveSymbol } from '../directives/directive-symbol';
import { CrossingSymbol } from '../figures/crossing-symbol';
import { DeviceSymbol } from '../figures/device-symbol';
import { Rails } from '../figures/rails';
import { SignalSymbol } from '../figures/signal-symbol';
import { TrackPlate } from '../figures/track-plate';
import { SAMPLES } from './samples';

@Component({
  selector: 'hb-legend',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CrossingSymbol, DeviceSymbol, DirectiveSymbol, LimitSymbol, Rails, SignalSymbol, TrackPlate],
  template: `
    @for (group of groups; track group[0]) {
      <section>
        <h3>{{ group[0] }}</h3>
        @for (sample of group[1]; track sample.meaning) {
          <p>
            <svg class="hb-drawing" viewBox="0 0 140 52" aria-hidden="true">
              @if (sample.stacked) {
                <g class="stacked">
                  <path d="M4 24H136" />
                  <path class="core" d="M4 24H136" />
                </g>
              }
              @if (sample.directive; as look) {
                <g hbDirective="sleeve" [look]="look" />
                <g hbDirective="tag" [look]="look" />
              }
              @if (sample.limit; as figure) {
                <g [hbLimit]="figure" />
              }
              @if (sample.crossing; as figure) {
                <g hbCrossing [figure]="figure" />
              }
              @let status = sample.track?.look?.status;
              <g
                hbRails
                [rails]="sample.rails"
                [blocked]="!!status?.blocked"
                [intrusion]="!!status?.intrusion"
              />
              @if (sample.track; as shown) {
                <g
                  hbPlate
                  [plate]="shown.plate"
                  [look]="shown.look"
                  [tags]="sample.tags ?? []"
                  [code]="sample.code"
                />
              }
              @if (sample.signal; as shown) {
                <g
                  hbSignal
                  [figure]="shown.figure"
                  [status]="shown.status"
                  [clock]="clock"
                  [fleeted]="!!sample.fleeted"
                  [held]="!!sample.held"
                  [attr.data-of]="sample.mark && ''"
                  [attr.data-marks]="sample.mark"
                />
              }
              @if (sample.device; as shown) {
                <g hbDevice [figure]="shown.figure" [status]="shown.status" />
              }
            </svg>
            {{ sample.meaning }}
          </p>
        }
      </section>
    }
  `,
  styles: `
    :host {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(17rem, 1fr));
      gap: 1.2rem;
    }
    p {
      display: flex;
      align-items: center;
      gap: 0.8rem;
      margin: 0 0 0.3rem;
    }
    svg {
      flex: none;
      width: 9.4rem;
      height: 3.5rem;
      pointer-events: none;
    }
  `,
})
export class Legend {
  protected readonly groups = Object.entries(SAMPLES);
  protected readonly clock = signal(0);
}
