import { ChangeDetectionStrategy, Component, computed, effect, inject } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { alarmSounds } from '@highball/contracts';
import { Chimes } from '../alarms/chimes';
import { ranked } from '../alarms/ranking';
import { Session } from '../session/session';
import { Territories } from './territories';
import { TerritoryTile } from './territory-tile';

/** Every territory of the office at once, as on the wall of a control room. It sends no command. */
@Component({
  selector: 'hb-overview-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [TerritoryTile],
  providers: [Territories],
  template: `
    <header [class.lost]="lost()">
      <h1><img src="icon.svg" alt="" /><span class="muted">Highball</span>&ngsp;Overview</h1>
      @if (lost()) {
        <p role="alert"><b>CONNECTION LOST.</b> Everything shown is stale. Reconnecting…</p>
      } @else {
        <p class="muted" role="status">{{ summary() }}</p>
      }
      <p class="end">
        @if (holdsDesk()) {
          @if (chimes.blocked()) {
            <button>Turn on the sound</button>
          } @else {
            <button [attr.aria-pressed]="chimes.muted()" (click)="chimes.toggleMute()">Mute</button>
          }
        }
        <b>{{ territories.user() }}</b>
      </p>
    </header>
    <main>
      @for (each of territories.watched(); track each) {
        <hb-territory-tile [watched]="each" [user]="territories.user()" [mayCommand]="session.mayCommand()" />
      }
    </main>
  `,
  styleUrl: './overview-page.css',
})
export class OverviewPage {
  protected readonly territories = inject(Territories);
  protected readonly session = inject(Session);
  protected readonly chimes = new Chimes(
    computed(() => ranked(this.territories.myAlarms()).find(alarmSounds)?.priority),
  );
  private readonly all = this.territories.watched;
  private readonly waiting = computed(() => this.all().flatMap((each) => each.waiting()).length);

  protected readonly holdsDesk = computed(() => this.all().some((each) => each.holdsDesk()));
  protected readonly lost = computed(
    () => this.all().length > 0 && this.all().every(({ link }) => link.state() === 'lost'),
  );
  protected readonly summary = computed(() => {
    if (this.all().length === 0) return 'Connecting to the office…';
    const trains = this.all().flatMap(({ link }) => Object.keys(link.picture().trains)).length;
    const say = (count: number, one: string, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;
    return [
      say(this.all().length, 'territory', 'territories'),
      say(trains, 'train'),
      `${say(this.waiting(), 'alarm')} to acknowledge`,
    ].join(' · ');
  });

  constructor() {
    const title = inject(Title);
    effect((onCleanup) => {
      const alarm = this.waiting() > 0 ? `(${this.waiting()}) ALARM · ` : '';
      title.setTitle(`${alarm}${this.lost() ? 'CONNECTION LOST' : 'Overview'} · Highball`);
      onCleanup(() => title.setTitle('Highball'));
    });
  }
}
