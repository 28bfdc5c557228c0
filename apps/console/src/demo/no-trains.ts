import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Instructor } from '../instructor/instructor';

/** Shown in a demo that has no timetable, in the place of its departures. */
@Component({
  selector: 'hb-no-trains',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'region', 'aria-label': 'Trains in this demo' },
  template: `
    <h2 class="caption">No timetable</h2>
    <p class="muted">No train comes by itself. Place one on a track at an edge, and route it.</p>
    @if (instructor.available() && !instructor.open()) {
      <button class="small" (click)="instructor.toggle()">Bring in a train…</button>
    }
  `,
  styles: `
    :host {
      padding: 0.55rem 1rem 0.6rem;
    }
    p {
      margin: 0.2rem 0 0.4rem;
      line-height: 1.25;
    }
  `,
})
export class NoTrains {
  protected readonly instructor = inject(Instructor);
}
