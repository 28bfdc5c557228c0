import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  linkedSignal,
  untracked,
} from '@angular/core';
import { MAX_REASON_LENGTH, type DirectiveKind } from '@highball/contracts';
import { sameJson, type ShownDirective } from '@highball/diagram';
import {
  clashesOf,
  crossingMph,
  crossingsOf,
  faultInTerms,
  formNumber,
  holderOf,
  KIND_NAMES,
  sayTerms,
} from '@highball/dispatch';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { LocalTime } from '../time/local-time';
import { begin, copyOf, exitsPast, picked, readUntil, termsOf, type Entry } from './blank';
import { DirectiveOffice } from './directive-office';
import { Directives, type Opening } from './directives';
import { shownTerms } from './standing';

const FAILURES = {
  'activation-failure': 'Activation failure',
  'false-activation': 'False activation',
  'partial-activation': 'Partial activation',
};
const FLAGGERS = {
  none: 'None',
  some: 'Not for each direction',
  'each-direction': 'One for each direction',
  officer: 'A uniformed officer',
};

/** Writes a draft. Its limits, its words and its clashes show as it is filled in. */
@Component({
  selector: 'hb-directive-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  templateUrl: './directive-form.html',
})
export class DirectiveForm {
  readonly opening = input.required<Opening>();

  protected readonly office = inject(DirectiveOffice);
  private readonly directives = inject(Directives);
  private readonly link = inject(OfficeLink);
  private readonly territory = injectTerritory();

  protected readonly kinds = KIND_NAMES;
  protected readonly failures = Object.entries(FAILURES);
  protected readonly flaggers = Object.entries(FLAGGERS);
  protected readonly maxRemarks = MAX_REASON_LENGTH;
  protected readonly formNumber = formNumber;
  protected readonly tracks = computed(() => Object.keys(this.territory().tracks));
  protected readonly signals = computed(() => Object.keys(this.territory().signals));
  protected readonly crossings = computed(() => crossingsOf(this.territory()));

  protected readonly blank = linkedSignal(() => {
    const opening = this.opening();
    return untracked(() => {
      const old = this.office.named(opening.supersedes ?? '');
      return old ? copyOf(this.territory(), old) : begin(this.territory(), this.link.picture(), opening);
    });
  });
  protected readonly tried = linkedSignal({ source: this.opening, computation: () => false });
  protected readonly exits = computed(() => exitsPast(this.territory(), this.blank().signal));
  protected readonly hasHolder = computed(
    () => !(['speed', 'crossing'] as DirectiveKind[]).includes(this.blank().kind),
  );
  protected readonly ending = computed(
    () => readUntil(this.blank().until, this.territory().timeZone, this.directives.nowMs()),
    { equal: sameJson },
  );

  private readonly filled = computed(() => termsOf(this.territory(), this.blank()));
  private readonly addressees = computed(() =>
    this.blank()
      .addressees.split(/[,;]/)
      .map((name) => name.trim())
      .filter(Boolean),
  );
  protected readonly fault = computed(() => {
    const { terms } = this.filled();
    return terms && faultInTerms(this.territory(), terms)?.message;
  });
  private readonly terms = computed(() => (this.fault() === undefined ? this.filled().terms : undefined));
  protected readonly lacks = computed(() => {
    const { terms, lacks } = this.filled();
    const unaddressed = terms && holderOf(terms) === undefined && this.addressees().length === 0;
    return (
      lacks ?? (unaddressed ? 'Name the trains or the people to whom it is addressed.' : this.ending().lacks)
    );
  });
  protected readonly words = computed(() => {
    const terms = this.terms();
    return terms && this.filled().lacks === undefined ? sayTerms(this.territory(), terms) : undefined;
  });
  protected readonly crossingSpeed = computed(() => {
    const terms = this.terms();
    if (terms?.kind !== 'crossing') return undefined;
    const mph = crossingMph(terms.failure, terms.flaggers);
    return mph === undefined ? 'Normal speed' : mph === 0 ? 'Stop and flag' : `${mph} mph`;
  });
  protected readonly clashes = computed(
    () => {
      const [terms, { supersedes }] = [this.terms(), this.opening()];
      return terms ? clashesOf(this.territory(), this.link.picture(), { terms, supersedes }) : [];
    },
    { equal: sameJson },
  );

  constructor() {
    this.directives.picker = (pick) => {
      const next = picked(this.territory(), this.link.picture(), this.blank(), pick);
      if (next) this.blank.set(next);
      return next !== undefined;
    };
    effect(() => this.directives.preview.set(this.preview()));
    effect(() => this.directives.obstacles.set(this.clashes().flatMap(({ obstacles }) => obstacles)));
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      this.opening();
      const fields = Array.from(host.querySelectorAll<HTMLInputElement>('[aria-required]'));
      (fields.find(({ value }) => value === '') ?? host.querySelector<HTMLElement>('.primary'))?.focus();
    });
    inject(DestroyRef).onDestroy(() => {
      this.directives.picker = undefined;
      this.directives.preview.set([]);
      this.directives.obstacles.set([]);
    });
  }

  /** Every field is named for its entry. */
  protected enter({ target }: Event): void {
    const { name, value } = target as HTMLInputElement & { name: Entry };
    this.blank.update((blank) => {
      const offered =
        name === 'signal' && picked(this.territory(), this.link.picture(), blank, { id: value });
      return { ...(offered || blank), ...(name === 'track' && { lastTrack: '' }), [name]: value };
    });
  }

  protected async write(): Promise<void> {
    this.tried.set(true);
    const terms = this.terms();
    if (!terms || this.lacks() !== undefined) return;
    const answer = await this.office.send(`Draft: ${KIND_NAMES[terms.kind].toLowerCase()}`, 'directives', {
      terms,
      addressees: this.addressees(),
      remarks: this.blank().remarks.trim() || undefined,
      until: this.ending().until,
      supersedes: this.opening().supersedes,
    });
    if (answer?.directive)
      this.directives.drawer.set({ page: 'one', directiveId: answer.directive.directiveId });
  }

  private preview(): ShownDirective[] {
    const [terms, { kind, track, from, to }] = [this.terms(), this.blank()];
    const drawn = { id: 'new', standing: 'preview' } as const;
    if (terms) {
      const shown = shownTerms(this.territory(), terms);
      return [{ ...drawn, ...shown, label: this.words() ? `NEW ${shown.label}` : 'NEW' }];
    }
    if (kind !== 'speed' || from === '' || to !== '' || Number.isNaN(Number(from))) return [];
    const spans = [{ track, fromMilepost: Number(from), toMilepost: Number(from) }];
    return [{ ...drawn, sort: 'speed', label: `FROM MP ${from}`, name: `From MP ${from}`, spans }];
  }
}
