import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  resource,
  ViewEncapsulation,
} from '@angular/core';
import type { Directive } from '@highball/contracts';
import { formD, formNumber, KIND_NAMES, localTime, PARTY_NAMES } from '@highball/dispatch';
import { explain } from '../office/api';
import { injectTerritory } from '../office/territory';
import { Address } from '../pages/address';
import { Archive } from '../pages/archive';

/** The printed form has them all, with a dash on each line that is not used. */
const LINES = [
  [1, 'Speed restriction'],
  [2, 'Authority to occupy'],
  [4, 'Track out of service'],
  [5, 'Working limits'],
  [12, 'Crossing malfunction'],
  [13, 'Other instructions'],
] as const;

/** One directive as a Form D, on one page. */
@Component({
  selector: 'hb-form-d-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  host: { '(document:visibilitychange)': 'loading.reload()' },
  templateUrl: './form-d-page.html',
  styleUrl: './form-d-page.css',
})
export class FormDPage {
  private readonly address = inject(Address);
  private readonly archive = inject(Archive);

  protected readonly territory = injectTerritory();
  protected readonly explain = explain;
  protected readonly formNumber = formNumber;
  protected readonly loading = resource({
    params: () => this.address.params()['id'] ?? '0',
    loader: ({ params, abortSignal }) =>
      this.archive.read<Directive>(`directives/${encodeURIComponent(params)}`, {}, abortSignal),
  });
  protected readonly paper = computed(() => {
    if (!this.loading.hasValue()) return undefined;
    const directive = this.loading.value();
    const form = formD(this.territory(), directive);
    const { state, terms, told } = directive;
    return {
      ...directive,
      form,
      kind: KIND_NAMES[terms.kind],
      stamp: directive.ended ? state : state === 'in-effect' ? undefined : 'Not in effect',
      lines: LINES.map(([line, name]) => {
        return { line, name, texts: form.lines.filter((each) => each.line === line).map(({ text }) => text) };
      }),
      parties: (terms.kind === 'crossing' ? (['crews', 'railroads', 'police'] as const) : []).map((party) => {
        return { name: PARTY_NAMES[party], at: told?.[party]?.at };
      }),
    };
  });

  constructor() {
    // A form left open must not be printed as in effect after it has ended.
    const timer = setInterval(() => this.loading.reload(), 5000);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
  }

  /** With its date, if that is not the form's. */
  protected when(time: string | null | undefined): string {
    // A template's `?.` gives null.
    if (!time) return '';
    const [clock, day] = (['minutes', 'day'] as const).map((style) =>
      localTime(time, this.territory().timeZone, style),
    );
    return [clock, ...(day === this.paper()?.form.date ? [] : [day])].join(', ');
  }

  protected print(): void {
    print();
  }
}
