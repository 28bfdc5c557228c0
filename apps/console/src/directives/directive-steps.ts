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
} from '@angular/core';
import { MAX_REASON_LENGTH, type Directive, type DirectiveStep, type Party } from '@highball/contracts';
import { sameJson } from '@highball/diagram';
import { clashesOf, fieldStateOf, formD, formNumber, holderOf, PARTY_NAMES } from '@highball/dispatch';
import { Desks } from '../desks/desks';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { linkTo } from '../pages/address';
import { LocalTime } from '../time/local-time';
import { readUntil } from './blank';
import { DirectiveOffice } from './directive-office';
import { Directives } from './directives';
import { isOverdue, mustBeHeld, standingOf, titleOf } from './standing';

type WithoutId<Step> = Step extends unknown ? Omit<Step, 'id'> : never;

const VERBS: Record<DirectiveStep['step'], string> = {
  transmit: 'Transmit',
  repeat: 'Repeat of',
  effect: 'Time effective for',
  release: 'Release',
  cancel: 'Cancel',
  void: 'Void',
  extend: 'Extend',
  tell: 'Notice of',
  restore: 'Protect again',
};

/** One directive: how far it has come, what to say, what the field holds, and the next step. */
@Component({
  selector: 'hb-directive-steps',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  templateUrl: './directive-steps.html',
})
export class DirectiveSteps {
  readonly directive = input.required<Directive>();

  protected readonly office = inject(DirectiveOffice);
  protected readonly directives = inject(Directives);
  private readonly desks = inject(Desks);
  private readonly link = inject(OfficeLink);
  private readonly territory = injectTerritory();
  private readonly stage = computed(() => `${this.directive().directiveId} ${this.directive().state}`);

  protected readonly maxReason = MAX_REASON_LENGTH;
  protected readonly parties = Object.entries(PARTY_NAMES) as [Party, string][];
  protected readonly formNumber = formNumber;
  protected readonly title = computed(() => titleOf(this.directive()));
  protected readonly form = computed(() => formD(this.territory(), this.directive()));
  protected readonly holder = computed(() => holderOf(this.directive().terms));
  protected readonly paper = computed(() => linkTo('form-d', { id: this.directive().directiveId }));
  protected readonly mine = computed(() => this.directive().controlPoints.some((id) => this.desks.holds(id)));
  protected readonly overdue = computed(() => isOverdue(this.directive(), this.directives.nowMs()));
  protected readonly standing = computed(() =>
    standingOf(this.territory(), this.link.picture(), this.directive(), this.directives.nowMs()),
  );
  protected readonly field = computed(() =>
    fieldStateOf(this.territory(), this.link.picture(), this.directive()),
  );
  protected readonly lost = computed(() => mustBeHeld(this.directive()) && this.field().missing.length > 0);
  protected readonly clashes = computed(
    () => {
      const { terms, directiveId, supersedes, state } = this.directive();
      if (state !== 'draft') return [];
      return clashesOf(this.territory(), this.link.picture(), { terms, directiveId, supersedes });
    },
    { equal: sameJson },
  );
  protected readonly occupied = computed(() =>
    this.clashes()
      .flatMap(({ refusal, obstacles }) => (refusal === 'track-occupied' ? obstacles : []))
      .join(', '),
  );
  protected readonly progress = computed(() => {
    const { drafted, transmitted, addressees, effective, ended, state } = this.directive();
    const repeats = addressees.map(({ repeatedAt }) => repeatedAt);
    const last =
      state === 'void' ? 'Void' : state === 'cancelled' || !this.holder() ? 'Cancelled' : 'Released';
    return [
      { name: 'Draft', at: drafted.at },
      { name: 'Transmitted', at: transmitted?.at },
      { name: 'Repeated', at: repeats.every(Boolean) ? repeats.sort().at(-1) : undefined },
      { name: 'In effect', at: effective?.at },
      { name: last, at: ended?.at },
    ];
  });

  /** A tick or an open question is for one directive at one step, and never carries over. */
  protected readonly asking = linkedSignal<string, 'cancel' | 'void' | 'extend' | undefined>({
    source: this.stage,
    computation: () => undefined,
  });
  protected readonly clear = linkedSignal({ source: this.stage, computation: () => false });
  protected readonly noTrain = linkedSignal({
    source: () => this.stage() + this.occupied(),
    computation: () => false,
  });

  constructor() {
    effect(() => this.directives.obstacles.set(this.clashes().flatMap(({ obstacles }) => obstacles)));
    inject(DestroyRef).onDestroy(() => this.directives.obstacles.set([]));
    // A step's button goes with the step. The focus goes to the heading, so that a key held down takes no more.
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      this.stage();
      if (this.asking()) host.querySelector<HTMLElement>('footer input')?.focus();
      else if (document.activeElement === document.body) host.querySelector('h3')?.focus();
    });
  }

  protected async take(step: WithoutId<DirectiveStep>): Promise<void> {
    const path = `directives/${encodeURIComponent(this.directive().directiveId)}/steps`;
    if (await this.office.send(`${VERBS[step.step]} ${this.form().number}`, path, step))
      this.asking.set(undefined);
  }

  protected answer(step: 'cancel' | 'void' | 'extend', typed: string): void {
    const text = typed.trim();
    if (step === 'void') void this.take({ step, reason: text || undefined });
    else if (step === 'cancel')
      void this.take({ step, reason: text, clear: this.clear() ? this.holder() : undefined });
    else {
      const { until, lacks } = readUntil(text, this.territory().timeZone, this.directives.nowMs());
      if (until === undefined) this.office.problem.set(lacks);
      else void this.take({ step, until });
    }
  }

  protected supersede(): void {
    const { terms, directiveId } = this.directive();
    this.directives.drawer.set({ page: 'new', kind: terms.kind, supersedes: directiveId });
  }
}
