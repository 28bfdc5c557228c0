import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  resource,
  signal,
} from '@angular/core';
import { Title } from '@angular/platform-browser';
import type { Territory } from '@highball/territory';
import { CodeLinePage } from '../maintenance/code-line-page';
import { explain } from '../office/api';
import { SHOWN_TERRITORY } from '../office/territory';
import { FormDPage } from '../papers/form-d-page';
import { ShiftReportPage } from '../papers/shift-report-page';
import { TrainSheetPage } from '../papers/train-sheet-page';
import { ReplayPage } from '../replay/replay-page';
import { SearchPage } from '../search/search-page';
import { Session } from '../session/session';
import { Address, linkTo, PAGES } from './address';
import { Archive } from './archive';

/** The frame of the pages that read the journal. None of them has a socket, or anything of the live desk. */
@Component({
  selector: 'hb-records-shell',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CodeLinePage, FormDPage, ReplayPage, SearchPage, ShiftReportPage, TrainSheetPage],
  providers: [{ provide: SHOWN_TERRITORY, useFactory: () => inject(RecordsShell).territory }],
  templateUrl: './records-shell.html',
  styleUrl: './records-shell.css',
})
export class RecordsShell {
  protected readonly address = inject(Address);
  protected readonly session = inject(Session);
  private readonly archive = inject(Archive);

  protected readonly opening = resource({
    loader: () => Promise.all([this.archive.read<Territory>('territory'), this.archive.measure()]),
  });
  readonly territory = computed(() => (this.opening.hasValue() ? this.opening.value()[0] : undefined));

  protected readonly explain = explain;
  protected readonly desk = location.pathname;
  protected readonly problem = signal('');
  protected readonly file = computed(() => this.archive.extent()?.file);
  /** The period goes along from page to page. */
  protected readonly pages = computed(() => {
    const { shift, from, to } = this.address.followed();
    // A journal that was opened from a file has no code line.
    const pages = PAGES.filter(({ id }) => id !== 'code-line' || !this.file());
    return pages.map((page) => ({ ...page, link: linkTo(page.id, { shift, from, to }) }));
  });

  constructor() {
    const title = inject(Title);
    effect((onCleanup) => {
      const page = PAGES.find(({ id }) => id === this.address.page());
      const name = page?.id === 'replay' ? 'REPLAY' : page?.name;
      const parts = [name, this.file()?.name ?? this.territory()?.name, 'Highball'];
      title.setTitle(parts.filter(Boolean).join(' · '));
      onCleanup(() => title.setTitle('Highball'));
    });
  }

  protected signOut(): void {
    this.session.signOut().catch((error: unknown) => this.problem.set(`Still signed in. ${explain(error)}`));
  }
}
