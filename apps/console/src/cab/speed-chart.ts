import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import type { CabReport } from '@highball/contracts';
import { injectTerritory } from '../office/territory';
import { chartOf, PLOT, sayChart, withSample, type Sample } from './run-chart';

@Component({
  selector: 'hb-speed-chart',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let shown = chart();
    <svg viewBox="0 0 400 164" role="img" [attr.aria-label]="words()">
      <clipPath id="cab-plot">
        <rect y="0" height="164" [attr.x]="plot.left" [attr.width]="plot.right - plot.left" />
      </clipPath>
      @for (each of shown.speeds; track each.mph) {
        <path class="grid" [attr.d]="'M' + plot.left + ' ' + each.y + 'H' + plot.right" />
        <text text-anchor="end" [attr.x]="plot.left - 5" [attr.y]="each.y + 4">{{ each.mph }}</text>
      }
      @for (each of shown.posts; track each.label) {
        <path class="grid" [attr.d]="'M' + each.x + ' ' + plot.top + 'V' + (plot.bottom + 3)" />
        @if (each.x > plot.left + 10 && each.x < plot.right - 8) {
          <text text-anchor="middle" y="161" [attr.x]="each.x">{{ each.label }}</text>
        }
      }
      <text x="2" y="10">mph</text>
      <text x="6" y="161">MP</text>
      <text y="10" text-anchor="middle" [attr.x]="shown.head.x">head</text>
      <path class="now" [attr.d]="'M' + shown.head.x + ' ' + plot.top + 'V' + plot.bottom" />
      <g clip-path="url(#cab-plot)">
        <polyline class="overspeed" [attr.points]="shown.overspeed" />
        <polyline class="enforced" [attr.points]="shown.enforced" />
        <polyline class="recorded" [attr.points]="shown.recorded" />
        <polyline class="speed" [attr.points]="shown.speed" />
        @for (at of shown.penalties; track $index) {
          <path class="penalty" d="M-5 -12H5L0 -3Z" [attr.transform]="at" />
        }
      </g>
      <circle r="4" [attr.cx]="shown.head.x" [attr.cy]="shown.head.y" />
    </svg>
    <p aria-hidden="true">
      @for (key of keys; track key) {
        <span>
          <svg viewBox="0 0 20 10">
            <path [attr.class]="key" [attr.d]="key === 'penalty' ? 'M5 1H15L10 10Z' : 'M0 5H20'" />
          </svg>
          {{ key }}
        </span>
      }
    </p>
  `,
  styles: `
    svg {
      display: block;
      fill: none;
      stroke-linejoin: round;
    }
    text {
      fill: var(--muted);
      font: 12px var(--mono);
    }
    circle {
      fill: var(--text);
    }
    .grid {
      stroke: var(--rule);
    }
    .now {
      stroke: var(--stale);
    }
    .speed {
      stroke: var(--text);
      stroke-width: 3;
    }
    .recorded {
      stroke: var(--text);
      stroke-width: 2;
      stroke-dasharray: 2 4;
    }
    .enforced {
      stroke: var(--choice);
      stroke-width: 1.5;
    }
    .overspeed {
      stroke: var(--caution);
      stroke-width: 1.25;
      stroke-dasharray: 4 3;
    }
    .penalty {
      fill: var(--occupied);
    }
    p,
    span {
      display: flex;
      align-items: center;
      justify-content: space-evenly;
      gap: 0.3rem;
      color: var(--muted);
      font-size: 0.92rem;
    }
    span svg {
      width: 1.3rem;
    }
  `,
})
export class SpeedChart {
  readonly report = input.required<CabReport>();

  private readonly territory = injectTerritory();
  private readonly run = linkedSignal<CabReport, Sample[]>({
    source: this.report,
    computation: (report, last) => withSample(last?.source.train === report.train ? last.value : [], report),
  });

  protected readonly plot = PLOT;
  protected readonly keys = ['speed', 'enforced', 'overspeed', 'penalty'];
  protected readonly words = computed(() => sayChart(this.report()));
  protected readonly chart = computed(() => {
    const [{ headings, trains }, report] = [this.territory(), this.report()];
    const sign = report.heading === headings.increasing ? 1 : -1;
    return chartOf(report, this.run(), sign, trains[report.class].maxMph);
  });
}
