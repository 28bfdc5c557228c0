import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  resource,
  signal,
  untracked,
} from '@angular/core';
import type { JournalEvent } from '@highball/contracts';
import { iso, localTime, sayEvent } from '@highball/dispatch';
import { injectTerritory } from '../office/territory';
import { Address, linkTo, type Params } from '../pages/address';
import { Archive, exportLink } from '../pages/archive';
import { momentIn, periodIn, sayProblem, type Period } from '../pages/period';
import { LocalTime } from '../time/local-time';
import { Finder } from './finder';
import { SearchForm } from './search-form';

@Component({
  selector: 'hb-search-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, SearchForm],
  providers: [Finder],
  templateUrl: './search-page.html',
  styleUrl: './search-page.css',
})
export class SearchPage {
  protected readonly finder = inject(Finder);
  private readonly address = inject(Address);
  private readonly archive = inject(Archive);
  private readonly territory = injectTerritory();

  private readonly named = resource({
    params: this.address.params,
    loader: async ({ params }): Promise<Partial<Period>> =>
      (await periodIn(params, this.archive)) ?? { toMs: momentIn(params, 'to') },
  });
  protected readonly period = computed(() => (this.named.hasValue() ? this.named.value() : undefined));
  private readonly filter = computed((): Params | undefined => {
    const [period, { object, train, user, kind }] = [this.period(), this.address.params()];
    const [from, to] = [period?.fromMs, period?.toMs].map((ms) => (ms === undefined ? ms : iso(ms)));
    return period && { from, to, object, train, user, kind };
  });

  protected readonly problem = computed(() => {
    const error = this.named.error();
    return error ? sayProblem(error) : this.finder.problem();
  });
  protected readonly rows = computed(() =>
    this.finder.events().map((event) => ({
      ...sayEvent(this.territory(), event),
      event,
      day: localTime(event.time, this.territory().timeZone, 'day'),
      link: linkTo('replay', { seq: String(event.seq), shift: this.period()?.shift?.shiftId }),
    })),
  );
  /** The events whose records are open. */
  protected readonly opened = signal<number[]>([]);

  constructor() {
    effect(() => {
      const [filter, { order }] = [this.filter(), this.address.params()];
      untracked(() => this.finder.start(filter && { ...filter, order: order ?? 'newest' }));
    });
  }

  protected download(format: 'csv' | 'jsonl'): string {
    return exportLink({ format, ...this.filter() });
  }

  protected toggle(seq: number): void {
    this.opened.update((all) => (all.includes(seq) ? all.filter((other) => other !== seq) : [...all, seq]));
  }

  protected raw(event: JournalEvent): string {
    return JSON.stringify(event, undefined, 2);
  }
}
