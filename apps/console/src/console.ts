import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Shift } from './desk/shift';
import { Session } from './session/session';
import { SignInPage } from './session/sign-in-page';

@Component({
  selector: 'hb-console',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Shift, SignInPage],
  host: { '(window:hashchange)': 'session.resume()' },
  template: `
    @if (session.identity()) {
      <hb-shift />
    } @else if (session.checked()) {
      <hb-sign-in-page />
    }
  `,
})
export class Console {
  protected readonly session = inject(Session);

  constructor() {
    void this.session.resume();
  }
}
