import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { ControlPointStatus } from '@highball/contracts';
import { plateWidth, type ControlPointFigure } from '../layout/figures';
import { troublesOf } from '../looks/describe';
import type { Custody } from '../looks/overlay';

const BADGES = { all: 'AUTO ALL', passenger: 'AUTO P', none: '' };

@Component({
  selector: 'g[hbControlPoint]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    class: 'control-point',
    role: 'img',
    '[attr.data-id]': 'figure().id',
    '[attr.data-state]': 'state()',
    '[attr.data-local]': '!!custody()?.local',
    '[attr.aria-label]': 'name()',
    '[attr.transform]': '`translate(${figure().x} ${figure().y})`',
  },
  template: `
    <svg:title>{{ name() }}</svg:title>
    <svg:rect class="frame" rx="7" [attr.width]="figure().width" [attr.height]="figure().height" />
    <svg:path class="rule" [attr.d]="'M0 ' + figure().ruleY + 'H' + figure().width" />
    <svg:circle class="lamp" cx="13" r="3.5" [attr.cy]="figure().headingY + 14" />
    <svg:text class="name" x="24" [attr.y]="figure().headingY + 14">
      {{ figure().name }}
      @if (figure().showsMilepost) {
        <svg:tspan class="milepost" dx="4">MP {{ figure().milepost.toFixed(1) }}</svg:tspan>
      }
    </svg:text>
    @if (banner(); as text) {
      <svg:g class="trouble" [attr.transform]="'translate(' + figure().width / 2 + ' -8)'">
        <svg:rect y="-9" height="18" rx="3" [attr.x]="-troubleWidth() / 2" [attr.width]="troubleWidth()" />
        <svg:text>{{ text.toUpperCase() }}</svg:text>
      </svg:g>
    } @else if (custody()?.worker; as worker) {
      <svg:text class="worker" x="9" y="-9">{{ worker }}{{ badge() && ' · ' + badge() }}</svg:text>
    } @else if (badge()) {
      <svg:g class="auto" [attr.transform]="'translate(' + (figure().width - 38) + ' -8)'">
        <svg:rect x="-31" y="-6" width="62" height="12" rx="2" />
        <svg:text>{{ badge() }}</svg:text>
      </svg:g>
    }
  `,
})
export class ControlPointFrame {
  readonly figure = input.required<ControlPointFigure>();
  readonly status = input.required<ControlPointStatus | undefined>();
  readonly live = input(true);
  readonly custody = input<Custody>();

  private readonly trouble = computed(() => (this.live() ? troublesOf(this.status()).join(' · ') : ''));
  protected readonly banner = computed(() =>
    [this.custody()?.local, this.trouble()].filter(Boolean).join(' · '),
  );
  protected readonly badge = computed(() => BADGES[this.custody()?.automatic ?? 'none']);
  protected readonly troubleWidth = computed(() => plateWidth(this.banner()));
  protected readonly state = computed(() => {
    if (!this.live()) return 'unknown';
    if (this.status()?.codeLine !== 'up') return 'down';
    return this.trouble() ? 'degraded' : 'up';
  });
  protected readonly name = computed(() => {
    const routes = this.custody()?.automatic;
    const state = this.banner() || (this.live() ? 'code line up' : 'stale');
    return `Control point ${this.figure().name}: ${state}${routes ? `, routes ${routes} trains automatically` : ''}`;
  });
}
