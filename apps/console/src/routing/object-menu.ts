import { CdkMenu, CdkMenuItem } from '@angular/cdk/menu';
import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  untracked,
  viewChild,
} from '@angular/core';
import { describeObject } from '@highball/diagram';
import { find } from '@highball/territory';
import { Commander } from '../commands/commander';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';
import { actionsFor, type Action } from './actions';

@Component({
  selector: 'hb-object-menu',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CdkMenu, CdkMenuItem],
  host: {
    class: 'menu',
    '(keydown.escape)': 'done.emit()',
    '(keydown.tab)': '$event.preventDefault(); done.emit()',
  },
  template: `
    <p>{{ description() }}</p>
    <div cdkMenu [attr.aria-label]="id()">
      @for (action of actions(); track action.label) {
        <button
          cdkMenuItem
          [cdkMenuItemDisabled]="!session.mayCommand()"
          (cdkMenuItemTriggered)="take(action)"
        >
          {{ action.label }}
        </button>
      }
    </div>
  `,
})
export class ObjectMenu {
  readonly id = input.required<string>();
  readonly done = output();

  protected readonly session = inject(Session);
  private readonly link = inject(OfficeLink);
  private readonly commander = inject(Commander);
  private readonly territory = injectTerritory();
  private readonly menu = viewChild.required(CdkMenu);

  /** Both are fixed as the menu opens, so that no item changes or moves under the pointer. */
  protected readonly description = computed(() =>
    describeObject(this.territory(), this.id(), find(untracked(this.link.objects), this.id())),
  );
  protected readonly actions = computed(() =>
    actionsFor(this.territory(), untracked(this.link.objects), this.id()),
  );

  constructor() {
    afterNextRender(() => this.menu().focusFirstItem('program'));
  }

  protected take({ command }: Action): void {
    this.done.emit();
    if (command.type === 'block') void this.commander.blockWithReason(command.target);
    else void this.commander.request(command);
  }
}
