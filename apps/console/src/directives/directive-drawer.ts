import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  ViewEncapsulation,
} from '@angular/core';
import type { DirectiveKind, Protection } from '@highball/contracts';
import { formNumber, KIND_NAMES, sayTerms, strayProtections } from '@highball/dispatch';
import { Desks } from '../desks/desks';
import { Dialogs } from '../dialogs/dialogs';
import { reasonField } from '../dialogs/question';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';
import { DirectiveForm } from './directive-form';
import { DirectiveOffice } from './directive-office';
import { DirectiveSteps } from './directive-steps';
import { Directives } from './directives';
import { standingOf, titleOf } from './standing';

const MAX_ENDED_LISTED = 20;
const KINDS: DirectiveKind[] = [
  'foul-time',
  'working-limits',
  'out-of-service',
  'speed',
  'crossing',
  'pass-signal',
];
const URGENCY = ['trouble', 'pending', 'in-effect'];

/** Stands beside the diagram and above the alarms, and covers neither. */
@Component({
  selector: 'hb-directive-drawer',
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  imports: [DirectiveForm, DirectiveSteps],
  providers: [DirectiveOffice],
  host: { class: 'panel', role: 'region', 'aria-label': 'Directives' },
  templateUrl: './directive-drawer.html',
  styleUrl: './directive-drawer.css',
})
export class DirectiveDrawer {
  protected readonly directives = inject(Directives);
  protected readonly office = inject(DirectiveOffice);
  protected readonly desks = inject(Desks);
  protected readonly session = inject(Session);
  private readonly dialogs = inject(Dialogs);
  private readonly link = inject(OfficeLink);
  private readonly territory = injectTerritory();

  protected readonly kinds = KINDS;
  protected readonly names = KIND_NAMES;
  protected readonly formNumber = formNumber;
  protected readonly strays = computed(() => strayProtections(this.link.picture()));
  protected readonly lists = computed(() => {
    const [territory, picture, nowMs] = [this.territory(), this.link.picture(), this.directives.nowMs()];
    const [open = [], ended = []] = [this.office.open(), this.office.ended().slice(0, MAX_ENDED_LISTED)].map(
      (list) =>
        list.map((directive) => ({
          directiveId: directive.directiveId,
          title: titleOf(directive),
          words: sayTerms(territory, directive.terms),
          ...standingOf(territory, picture, directive, nowMs),
        })),
    );
    return [
      { name: 'Open', rows: open.sort((a, b) => URGENCY.indexOf(a.tone) - URGENCY.indexOf(b.tone)) },
      { name: 'Lately ended', rows: ended },
    ];
  });

  constructor() {
    // Each step's button comes up where the last one was, so a double click would take a step that nobody meant.
    inject<ElementRef<HTMLElement>>(ElementRef).nativeElement.addEventListener(
      'click',
      (event) => {
        if (event.detail < 2 || !(event.target as Element).closest('button')) return;
        event.preventDefault();
        event.stopPropagation();
      },
      { capture: true },
    );
  }

  protected async lift({ number, target }: Protection): Promise<void> {
    const answers = await this.dialogs.put({
      title: `Lift ${formNumber(number)} from ${target}`,
      text: 'The field holds it, and this office has no open directive for it. Somebody may still rely on it.',
      statement: 'I have made sure that it protects nobody.',
      fields: [reasonField(true)],
      action: 'Lift it',
    });
    if (answers)
      await this.office.send(`Lift from ${target}`, 'directives/strays', { number, target, ...answers });
  }
}
