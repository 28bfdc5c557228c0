import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  ElementRef,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import type { CabReport, CabView } from '@highball/contracts';
import { EQUIPMENT_NAMES } from '@highball/dispatch';
import { find } from '@highball/territory';
import { Desks } from '../desks/desks';
import { ask, explain } from '../office/api';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { LocalTime } from '../time/local-time';
import { Cabs } from './cabs';
import { equipmentIn } from './equipment';
import { SpeedChart } from './speed-chart';

const REFRESH_MS = 400;
/** A display that has had no answer for this long says so, rather than stand still. */
const PATIENCE_MS = 3000;

const STATES: Record<CabReport['state'], string> = {
  normal: 'Normal',
  alarm: 'Alarm',
  penalty: 'Penalty brake',
  'positive-stop': 'Positive stop',
  restricted: 'Restricted speed',
};

/** What a train's engineer sees. It is not in the journal, so it is asked for while the panel is open. */
@Component({
  selector: 'hb-cab-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, SpeedChart],
  host: { class: 'panel', role: 'region', 'aria-label': 'Cab display', '(keydown.escape)': 'cabs.close()' },
  templateUrl: './cab-panel.html',
  styleUrl: './cab-panel.css',
})
export class CabPanel {
  readonly trainId = input.required<string>();

  protected readonly cabs = inject(Cabs);
  private readonly link = inject(OfficeLink);
  private readonly desks = inject(Desks);
  private readonly territory = injectTerritory();
  private readonly body = viewChild.required<ElementRef<HTMLElement>>('body');
  private readonly heard = signal<CabView | undefined>(undefined);

  protected readonly states = STATES;
  protected readonly train = computed(() => find(this.link.picture().trains, this.trainId()));
  private readonly present = computed(() => this.train() !== undefined);
  protected readonly mayCutOut = computed(() => this.train()?.tracks.some((id) => this.desks.works(id)));

  protected readonly view = computed(() => {
    if (!this.link.live()) return this.aged('There is no connection to the office.');
    return this.present() ? this.heard() : this.aged('This train is no longer on the diagram.');
  });
  protected readonly records = computed(() => this.view()?.report?.records.toReversed() ?? []);

  /** The lower of the two governs, and is the brighter. */
  protected readonly limits = computed(() => {
    const { cabMph, civilMph, equipment } = this.view()?.report ?? {};
    const lowest = Math.min(cabMph ?? Infinity, civilMph ?? Infinity);
    return Object.entries({ Cab: cabMph, ...(equipment?.acses && { Civil: civilMph }) }).map(
      ([label, mph]) => ({ label, text: mph?.toFixed(0) ?? '--', governs: mph === lowest }),
    );
  });

  protected readonly equipment = computed(() =>
    equipmentIn(this.territory()).map((id) => {
      const reported = this.view()?.report?.equipment[id];
      const recorded = this.train()?.cutOut?.includes(id) ?? false;
      const unconfirmed = recorded && reported !== 'cut-out';
      const state = unconfirmed ? 'cut out, not confirmed' : (reported?.replace('-', ' ') ?? 'not known');
      return { id, name: EQUIPMENT_NAMES[id], state, done: recorded && !unconfirmed };
    }),
  );

  constructor() {
    afterNextRender(() => this.body().nativeElement.focus());
    effect((onCleanup) => {
      if (!this.link.live() || !this.present()) return;
      const abandon = new AbortController();
      void this.follow(this.trainId(), abandon.signal);
      onCleanup(() => abandon.abort());
    });
  }

  /** One request at a time, so that an earlier answer never replaces a later one. */
  private async follow(trainId: string, abandon: AbortSignal): Promise<void> {
    const path = `trains/${encodeURIComponent(trainId)}/cab`;
    for (;;) {
      const limit = AbortSignal.any([abandon, AbortSignal.timeout(PATIENCE_MS)]);
      const view = await ask<CabView>('GET', path, undefined, limit).catch((error: unknown) =>
        this.aged(explain(error)),
      );
      if (abandon.aborted) return;
      this.heard.set(view);
      await new Promise((resume) => setTimeout(resume, REFRESH_MS));
    }
  }

  private aged(reason: string): CabView {
    const last = this.heard();
    return { ...last, status: last?.report ? 'old' : 'absent', reason };
  }
}
