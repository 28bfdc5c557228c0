import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  ElementRef,
  inject,
  resource,
  untracked,
} from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { iso } from '@highball/dispatch';
import { asyncScheduler, throttleTime } from 'rxjs';
import { injectTerritory } from '../office/territory';
import { Address } from '../pages/address';
import { Archive, exportLink } from '../pages/archive';
import { MomentField } from '../pages/moment-field';
import { sayProblem } from '../pages/period';
import { PeriodPicker } from '../pages/period-picker';
import { StringlineSwitch } from '../stringline/stringline-switch';
import { addressOf, openingOf, paramsOf, sayOutside } from './opening';
import { Player } from './player';
import { Stage } from './stage';

/** Browsers stop heeding a page that rewrites its address much more often. */
const ADDRESS_EVERY_MS = 400;

@Component({
  selector: 'hb-replay-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MomentField, PeriodPicker, Stage],
  providers: [Player],
  template: `
    <div class="toolbar">
      <hb-period-picker [period]="player.period()" (picked)="address.go('replay', $event)" />
      <form class="fields" aria-label="Moment" (submit)="$event.preventDefault(); goTo(moment)">
        <hb-moment-field #moment label="Go to" placeholder="HH:MM:SS" (settled)="goTo(moment)" />
        <button>Go</button>
        <button type="button" [attr.aria-pressed]="stringline.open()" (click)="stringline.toggle()">
          Stringline
        </button>
        @if (shiftFile(); as link) {
          <a class="button" [href]="link" download title="One file, for highball replay on any machine"
            >Export {{ player.period()?.shift ? 'shift' : 'period' }}</a
          >
        }
      </form>
    </div>
    @if (player.frame(); as frame) {
      <hb-stage [frame]="frame" [todaysFingerprint]="territory().fingerprint" />
    } @else if (problem()) {
      <p class="vacant" role="alert">{{ problem() }}</p>
    } @else {
      <p class="vacant muted" role="status">Opening the record…</p>
    }
  `,
  styles: `
    :host {
      display: grid;
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      height: 100%;
    }
  `,
})
export class ReplayPage {
  protected readonly address = inject(Address);
  protected readonly player = inject(Player);
  protected readonly stringline = inject(StringlineSwitch);
  protected readonly territory = injectTerritory();
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly archive = inject(Archive);

  private readonly opening = resource({
    params: this.address.params,
    loader: ({ params }) => openingOf(params, this.archive, this.territory().timeZone),
  });

  protected readonly problem = computed(() => {
    const error = this.opening.error();
    return error ? sayProblem(error) : this.player.notice();
  });
  protected readonly shiftFile = computed(() => {
    const period = this.player.period();
    return period && exportLink({ format: 'shift', ...paramsOf(period) });
  });

  constructor() {
    effect(() => {
      const opening = this.opening.hasValue() ? this.opening.value() : undefined;
      untracked(() => {
        this.player.eject();
        this.player.period.set(opening?.period);
        if (opening) void this.player.seek(opening.cue);
      });
    });
    toObservable(this.player.frame)
      .pipe(throttleTime(ADDRESS_EVERY_MS, asyncScheduler, { trailing: true }), takeUntilDestroyed())
      .subscribe(() => {
        const frame = this.player.frame();
        if (!frame || this.opening.isLoading()) return;
        this.address.follow('replay', addressOf(frame, this.player.period()));
      });
  }

  protected async goTo(field: MomentField): Promise<void> {
    const timeMs = field.read(this.player.frame()?.timeMs);
    if (timeMs === undefined || timeMs === null) return;
    // The record may have grown. If the office is away, the seek says so.
    await this.archive.measure().catch(() => undefined);
    const record = this.player.record();
    // A time is typed to the second, and the record may begin within it.
    if (timeMs <= record.fromMs - 1000 || timeMs > record.toMs) {
      field.refuse(sayOutside(record, this.territory().timeZone));
      return;
    }
    field.clear();
    const period = this.player.period();
    const inPeriod = period && timeMs >= period.fromMs && timeMs <= (period.toMs ?? Infinity);
    if (!inPeriod) {
      this.address.go('replay', { at: iso(Math.max(timeMs, record.fromMs)) });
      return;
    }
    // The replay's keys do nothing while a field has the focus.
    this.host.querySelector<HTMLElement>('[role=slider]')?.focus();
    await this.player.seek({ timeMs });
  }
}
