import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import type { ControlPointStatus } from '@highball/contracts';
import { describeStatus, TrackDiagram, type Marks } from '@highball/diagram';
import { get } from '@highball/territory';
import { WaysideLink } from '../link/wayside-link';
import { cropTo } from '../plant/crop';
import { statusesOf } from '../plant/statuses';
import { Session, type Site } from '../session/session';
import { BitList } from './bit-list';
import { ControlBanner } from './control-banner';
import { LeverList } from './lever-list';
import { conditionsOf, modeOf } from './conditions';
import { sayProtections } from './protections';

const OUTCOMES = { sent: 'Sent', accepted: 'Accepted', refused: 'Refused', unconfirmed: 'Unconfirmed' };

/** The panel of one control point. The address after `#` says which. */
@Component({
  selector: 'hb-board',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [BitList, ControlBanner, LeverList, TrackDiagram],
  providers: [WaysideLink],
  templateUrl: './board.html',
  styleUrl: './board.css',
  host: { '(window:hashchange)': 'onHashChange()' },
})
export class Board {
  readonly site = input.required<Site>();

  protected readonly session = inject(Session);
  protected readonly link = inject(WaysideLink);
  protected readonly outcomes = OUTCOMES;
  protected readonly showsBits = signal(false);
  private readonly hash = signal(location.hash);

  protected readonly territory = computed(() => this.site().territory);
  protected readonly panels = computed(() =>
    this.site().controlPoints.map((id) => ({
      ...get(this.territory().controlPoints, id),
      hash: `#${encodeURIComponent(id)}`,
    })),
  );
  protected readonly here = computed(
    () => this.panels().find(({ hash }) => hash === this.hash()) ?? get(this.panels(), 0),
  );
  protected readonly plan = computed(() => cropTo(this.territory(), this.here().id));
  private readonly ids = computed(() => {
    const { signals, devices, tracks } = this.plan();
    return [signals, devices, tracks].flatMap((table) => Object.keys(table));
  });
  protected readonly chosen = linkedSignal<string | undefined>(() => this.ids()[0]);

  protected readonly statuses = computed(() =>
    statusesOf(this.territory(), this.link.view(), !this.link.live()),
  );
  protected readonly objects = computed(() => {
    const prefix = `${this.here().id}.`;
    return this.ids().map((id) => {
      const status = this.statuses()[id];
      return {
        id,
        label: id.startsWith(prefix) ? id.slice(prefix.length) : id,
        state: !status || status.stale ? 'unknown' : status.state,
        blocked: status?.blocked,
        isProtected: status?.protected,
        name: `${id}: ${describeStatus(status, { hand: !!this.territory().devices[id]?.hand })}`,
      };
    });
  });
  protected readonly marks = computed((): Marks => {
    const id = this.chosen();
    return new Map(id === undefined ? [] : [[id, ['entrance']]]);
  });
  protected readonly frames = computed((): Record<string, ControlPointStatus> => {
    const view = this.link.view();
    if (!view?.plant) return {};
    const { linksDown, restarting } = view.plant.indications;
    return {
      [view.controlPoint]: { codeLine: view.codeLine === 'up' ? 'up' : 'down', linksDown, restarting },
    };
  });
  protected readonly mode = computed(() => modeOf(this.territory(), this.here().id, this.liveView()));
  protected readonly conditions = computed(() => conditionsOf(this.liveView()));
  protected readonly protections = computed(() =>
    sayProtections(this.liveView()?.plant?.indications.protections),
  );
  protected readonly nowMs = computed(() => Date.parse(this.link.view()?.time ?? '') || 0);
  protected readonly clock = computed(() => {
    const format = new Intl.DateTimeFormat('en-GB', {
      timeZone: this.territory().timeZone,
      timeStyle: 'medium',
    });
    return (time: string) => format.format(new Date(time));
  });
  protected readonly liveView = computed(() => (this.link.live() ? this.link.view() : undefined));

  constructor() {
    effect(() => {
      const { id } = this.here();
      untracked(() => this.link.watch(id));
    });
  }

  protected onHashChange(): void {
    this.hash.set(location.hash);
  }

  protected choose(id: string): void {
    this.chosen.set(id);
    this.showsBits.set(false);
  }
}
