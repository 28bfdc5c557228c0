import { ChangeDetectionStrategy, Component, computed, input, output, viewChild } from '@angular/core';
import { iso, localTime } from '@highball/dispatch';
import { milepostsOf, stringlineFile } from '@highball/planning';
import { ZoomButtons } from '../desk/zoom-buttons';
import { injectTerritory } from '../office/territory';
import { ChartFeed } from './chart-feed';
import { StringlinePlot, ZOOM_STEP } from './stringline-plot';
import { Viewport } from './viewport';

/** The stringline with its controls: at the desk, on a page of its own and in a replay. */
@Component({
  selector: 'hb-stringline-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [StringlinePlot, ZoomButtons],
  host: { role: 'region', 'aria-label': 'Stringline', '[class.stale]': 'trouble()' },
  templateUrl: './stringline-panel.html',
  styleUrl: './stringline-panel.css',
})
export class StringlinePanel {
  /** The railroad's time, or a replay's playhead. */
  readonly nowMs = input.required<number>();
  /** The last event that the screen has. */
  readonly seq = input.required<number>();
  readonly replayed = input(false);
  readonly linked = input(true);
  readonly sought = output<number>();

  private readonly territory = injectTerritory();
  private readonly plot = viewChild(StringlinePlot);
  protected readonly viewport = new Viewport(
    this.nowMs,
    computed(() => milepostsOf(this.territory())),
  );
  protected readonly feed = new ChartFeed(() => {
    const fromMs = this.viewport.fromMs();
    const atMs = this.replayed() ? this.nowMs() : undefined;
    const edition = `${this.seq()} ${atMs ?? this.viewport.presentMs()}`;
    return this.linked() ? { fromMs, toMs: fromMs + this.viewport.spanMs(), atMs, edition } : undefined;
  });
  protected readonly step = ZOOM_STEP;

  protected readonly trouble = computed(() => {
    const why = this.linked() ? this.feed.problem() : 'The connection is lost.';
    const asOfMs = this.feed.chart()?.asOfMs;
    return why && (asOfMs === undefined ? why : `Stale since ${this.say(asOfMs, 'seconds')}. ${why}`);
  });
  protected readonly nowLabel = computed(
    () =>
      `${this.replayed() ? 'Replay' : this.linked() ? 'Now' : 'Stale'} ${this.say(this.nowMs(), 'minutes')}`,
  );
  protected readonly day = computed(() => this.say(this.viewport.fromMs(), 'date'));

  protected save(): void {
    const layout = this.plot()?.layout();
    if (!layout) return;
    const { id, name } = this.territory();
    const [fromMs, asOfMs] = [this.viewport.fromMs(), this.feed.chart()?.asOfMs ?? this.nowMs()];
    const moment = (timeMs: number) => `${this.say(timeMs, 'day')} ${this.say(timeMs, 'zone')}`;
    const file = stringlineFile(
      layout,
      `Stringline of ${name} from ${moment(fromMs)}, as of ${moment(asOfMs)}`,
    );
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([file], { type: 'image/svg+xml' }));
    link.download = `${id}-stringline-${iso(fromMs).slice(0, 16).replace(':', '')}Z.svg`;
    link.click();
    URL.revokeObjectURL(link.href);
  }

  private say(timeMs: number, style: Parameters<typeof localTime>[2]): string {
    return localTime(timeMs, this.territory().timeZone, style);
  }
}
