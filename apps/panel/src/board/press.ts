import { Directive, output } from '@angular/core';

/** For a button whose meaning changes once pressed: a double tap or a held key counts as one press. */
@Directive({
  selector: 'button[hbPress]',
  host: { '(click)': 'onClick($event)', '(keydown)': 'onKey($event)' },
})
export class Press {
  readonly hbPress = output();

  protected onClick({ detail }: MouseEvent): void {
    if (detail <= 1) this.hbPress.emit();
  }

  protected onKey(event: KeyboardEvent): void {
    if (event.repeat && event.key === 'Enter') event.preventDefault();
  }
}
