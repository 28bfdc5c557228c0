import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { Session } from './session';

@Component({
  selector: 'hb-sign-in-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main>
      <form (submit)="$event.preventDefault(); signIn(user.value, password)">
        <h1><img src="icon.svg" alt="" />Highball</h1>
        <p class="muted">Sign in to the control center.</p>
        <label
          >User
          <input #user name="user" autocomplete="username" autocapitalize="none" maxlength="64" required
        /></label>
        <label
          >Password <input #password name="password" type="password" autocomplete="current-password" required
        /></label>
        <p class="problem" role="alert">{{ session.problem() }}</p>
        <button class="primary" [disabled]="busy()">Sign in</button>
        <p class="muted">
          In the demo, open the link that it printed. Otherwise an account comes from
          <code>highball user add</code>.
        </p>
      </form>
    </main>
  `,
  styles: `
    main {
      display: grid;
      place-items: center;
      height: 100dvh;
    }
    form {
      display: grid;
      gap: 1rem;
      width: min(26rem, 92vw);
      padding: 2.4rem;
      border: 1px solid var(--rule);
      border-radius: 0.8rem;
      background: var(--panel);
    }
    h1 {
      display: flex;
      align-items: center;
      gap: 0.8rem;
      font-size: 1.8rem;
    }
    img {
      width: 2.8rem;
    }
    button {
      padding: 0.65rem;
    }
    .problem {
      min-height: 1.4em;
      color: var(--occupied);
    }
  `,
})
export class SignInPage {
  protected readonly session = inject(Session);
  protected readonly busy = signal(false);
  private readonly user = viewChild.required<ElementRef<HTMLInputElement>>('user');

  constructor() {
    afterNextRender(() => this.user().nativeElement.focus());
  }

  protected async signIn(user: string, password: HTMLInputElement): Promise<void> {
    this.busy.set(true);
    await this.session.signIn({ user: user.trim(), password: password.value });
    password.value = '';
    this.busy.set(false);
  }
}
