import { ChangeDetectionStrategy, Component, effect, inject, resource } from '@angular/core';
import { Shift } from './desk/shift';
import { OverviewPage } from './overview/overview-page';
import { Address } from './pages/address';
import { Archive } from './pages/archive';
import { RecordsShell } from './pages/records-shell';
import { Session } from './session/session';
import { SignInPage } from './session/sign-in-page';
import { StringlinePage } from './stringline/stringline-page';

/** The desk and the records are fetched apart, so a replay holds none of the code that sends commands. */
@Component({
  selector: 'hb-console',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [OverviewPage, RecordsShell, Shift, SignInPage, StringlinePage],
  host: { '(window:hashchange)': 'session.resume()' },
  template: `
    @if (!session.identity()) {
      @if (session.checked()) {
        <hb-sign-in-page />
      }
    } @else if (address.page() === 'overview') {
      @defer (on immediate) {
        <hb-overview-page />
      } @error {
        <p class="vacant" role="alert">The office did not answer. Reload the page.</p>
      }
    } @else if (address.page() === 'stringline') {
      @defer (when hasDesk.value()) {
        <hb-stringline-page />
      } @error {
        <p class="vacant" role="alert">The office did not answer. Reload the page.</p>
      }
    } @else if (address.page()) {
      @defer (on immediate) {
        <hb-records-shell />
      } @error {
        <p class="vacant" role="alert">The office did not answer. Reload the page.</p>
      }
    } @else if (hasDesk.value()) {
      @defer (on immediate) {
        <hb-shift />
      } @error {
        <p class="vacant" role="alert">The office did not answer. Reload the page.</p>
      }
    }
  `,
})
export class Console {
  protected readonly session = inject(Session);
  protected readonly address = inject(Address);
  private readonly archive = inject(Archive);

  /** A shift file has no office behind it. A journal that cannot be read must not keep anyone from the desk. */
  protected readonly hasDesk = resource({
    params: () => this.session.identity(),
    loader: async () => !(await this.archive.measure().catch(() => undefined))?.file,
  });

  constructor() {
    void this.session.resume();
    effect(() => {
      const wantsOffice = ['overview', 'stringline'].includes(this.address.page() ?? 'overview');
      if (this.hasDesk.value() === false && wantsOffice) this.address.redirect('replay');
    });
  }
}
