import { CdkMenu, CdkMenuItem } from '@angular/cdk/menu';
import { afterNextRender, ChangeDetectionStrategy, Component, input, output, viewChild } from '@angular/core';
import type { Action } from './actions';

/** Fixed as the menu opens, so that no item changes or moves under the pointer. */
export interface MenuContents {
  name: string;
  lines: string[];
  actions: Action[];
  enabled: boolean;
}

@Component({
  selector: 'hb-object-menu',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CdkMenu, CdkMenuItem],
  host: {
    class: 'menu',
    '(keydown.escape)': 'done.emit(undefined)',
    '(keydown.tab)': '$event.preventDefault(); done.emit(undefined)',
  },
  template: `
    <div class="about">
      @for (line of contents().lines; track $index) {
        <p>{{ line }}</p>
      }
    </div>
    <div cdkMenu [attr.aria-label]="contents().name">
      @for (action of contents().actions; track $index) {
        <button
          cdkMenuItem
          [cdkMenuItemDisabled]="!contents().enabled && !action.looks"
          (cdkMenuItemTriggered)="done.emit(action)"
        >
          {{ action.label }}
        </button>
      }
    </div>
  `,
})
export class ObjectMenu {
  readonly contents = input.required<MenuContents>();
  /** With the action chosen, if one was. */
  readonly done = output<Action | undefined>();

  private readonly menu = viewChild.required(CdkMenu);

  constructor() {
    afterNextRender(() => this.menu().focusFirstItem('program'));
  }
}
