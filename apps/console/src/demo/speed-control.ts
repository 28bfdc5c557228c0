import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { OfficeLink } from '../office/office-link';
import { Session } from '../session/session';
import { DemoDesk } from './demo-desk';

const SPEEDS = [0, 1, 5, 15, 30, 60];

@Component({
  selector: 'hb-speed-control',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'group', 'aria-label': 'Demo speed' },
  template: `
    <span class="caption">Speed</span>
    @for (choice of choices(); track choice) {
      <button
        [attr.aria-pressed]="choice === speed()"
        [disabled]="!session.mayRunDemo()"
        (click)="demo.setSpeed(choice)"
      >
        {{ choice === 0 ? 'Pause' : choice + '×' }}
      </button>
    }
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 0.2rem;
    }
    span {
      margin-right: 0.5rem;
    }
    button {
      padding-inline: 0.6rem;
    }
  `,
})
export class SpeedControl {
  protected readonly demo = inject(DemoDesk);
  protected readonly session = inject(Session);
  private readonly link = inject(OfficeLink);

  protected readonly speed = computed(() => this.link.picture().speed);
  protected readonly choices = computed(() => [...new Set([...SPEEDS, this.speed()])].sort((a, b) => a - b));
}
