import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';

@Component({
  selector: 'hb-zoom-buttons',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'group', '[attr.aria-label]': 'name()' },
  template: `
    <button [attr.aria-label]="'Zoom out' + of()" (click)="zoomed.emit(-1)">−</button>
    <button [attr.aria-label]="'Zoom in' + of()" (click)="zoomed.emit(1)">+</button>
    <button [attr.aria-label]="'Fit' + of()" (click)="fitted.emit()">Fit</button>
    @if (offersWorkingSize()) {
      <button title="Working size" (click)="enlarged.emit()">100%</button>
    }
  `,
  styles: `
    :host {
      display: flex;
      gap: 0.2rem;
    }
    button {
      min-width: 2.1rem;
      padding: 0.15rem 0.5rem;
    }
  `,
})
export class ZoomButtons {
  /** What is zoomed, where a screen has several of these. */
  readonly axis = input<string>();
  readonly offersWorkingSize = input(false);
  readonly enlarged = output();
  readonly zoomed = output<1 | -1>();
  readonly fitted = output();

  protected name(): string {
    return this.axis() ?? 'View';
  }

  protected of(): string {
    const axis = this.axis();
    return axis === undefined ? '' : `: ${axis}`;
  }
}
