import { ChangeDetectionStrategy, Component, effect, inject } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { OfficeLink } from '../office/office-link';
import { SHOWN_TERRITORY } from '../office/territory';
import { LocalTime } from '../time/local-time';
import { RailroadClock } from '../time/railroad-clock';
import { StringlinePanel } from './stringline-panel';

/** The live stringline alone, for a second monitor. It sends nothing and sounds nothing. */
@Component({
  selector: 'hb-stringline-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, StringlinePanel],
  providers: [
    OfficeLink,
    RailroadClock,
    { provide: SHOWN_TERRITORY, useFactory: () => inject(OfficeLink).territory },
  ],
  template: `
    @if (link.territory(); as territory) {
      <header>
        <h1><img src="icon.svg" alt="" />{{ territory.name }}</h1>
        <time role="timer" aria-label="Railroad time">{{ clock.nowMs() | localTime }}</time>
        <p class="muted">Alarms show and sound at the <a [href]="desk" target="_blank">desk</a>.</p>
      </header>
      <main>
        <hb-stringline-panel [nowMs]="clock.nowMs()" [seq]="link.picture().seq" [linked]="link.live()" />
      </main>
    } @else {
      <p class="vacant muted" role="status">Connecting to the office…</p>
    }
  `,
  styles: `
    :host {
      display: grid;
      grid-template: 3.3rem minmax(0, 1fr) / minmax(0, 1fr);
      height: 100dvh;
    }
    header {
      display: grid;
      grid-template-columns: 1fr auto 1fr;
      align-items: center;
      padding: 0 1rem;
      border-bottom: 1px solid var(--rule);
      background: var(--panel);
    }
    h1 {
      display: flex;
      align-items: center;
      gap: 0.6rem;
      font-size: 1.15rem;
    }
    img {
      width: 2rem;
    }
    time {
      font: 500 1.7rem var(--mono);
    }
    header p {
      text-align: right;
    }
    a {
      color: var(--text);
    }
    main {
      display: grid;
    }
  `,
})
export class StringlinePage {
  protected readonly link = inject(OfficeLink);
  protected readonly clock = inject(RailroadClock);
  protected readonly desk = location.pathname;

  constructor() {
    const title = inject(Title);
    effect((onCleanup) => {
      const standing = this.link.state() === 'lost' ? 'CONNECTION LOST' : this.link.territory()?.name;
      title.setTitle(['Stringline', standing, 'Highball'].filter(Boolean).join(' · '));
      onCleanup(() => title.setTitle('Highball'));
    });
  }
}
