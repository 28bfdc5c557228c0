import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Board } from './board/board';
import { Session } from './session/session';
import { SignInPage } from './session/sign-in-page';

@Component({
  selector: 'hb-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Board, SignInPage],
  template: `
    @if (session.site(); as site) {
      <hb-board [site]="site" />
    } @else if (session.asked()) {
      <hb-sign-in />
    }
  `,
})
export class Panel {
  protected readonly session = inject(Session);
}
