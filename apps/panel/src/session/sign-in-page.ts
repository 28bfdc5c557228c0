import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Session } from './session';

@Component({
  selector: 'hb-sign-in',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main>
      <form (submit)="submit($event, user, password)">
        <h1>Local panel</h1>
        <p class="muted">For signal maintainers. An office account does not work here.</p>
        <label>
          User
          <input #user name="user" autocomplete="username" autocapitalize="none" maxlength="64" required />
        </label>
        <label>
          Password
          <input #password name="password" type="password" autocomplete="current-password" required />
        </label>
        <p role="alert">{{ session.trouble() }}</p>
        <button class="primary" type="submit">Sign in</button>
      </form>
    </main>
  `,
  styles: `
    main {
      display: grid;
      min-height: 100dvh;
      place-items: center;
    }
    form {
      display: grid;
      gap: 1rem;
      width: min(26rem, 92vw);
      padding: 2rem;
      border: 1px solid var(--rule);
      border-radius: 0.7rem;
      background: var(--panel);
    }
    label {
      display: grid;
      gap: 0.3rem;
    }
    [role='alert'] {
      min-height: 1.4em;
      color: var(--caution);
    }
  `,
})
export class SignInPage {
  protected readonly session = inject(Session);

  protected submit(event: Event, user: HTMLInputElement, password: HTMLInputElement): void {
    event.preventDefault();
    void this.session.signIn({ user: user.value.trim(), password: password.value });
    password.value = '';
  }
}
