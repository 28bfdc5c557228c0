import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  signal,
  viewChild,
  viewChildren,
  type ElementRef,
} from '@angular/core';
import type { SheetEntry } from '@highball/contracts';
import { newId } from '../office/new-id';
import { ask, explain, OfficeError } from '../office/api';
import { MomentField } from '../pages/moment-field';
import { Session } from '../session/session';
import { fieldsOf, REASON, TITLES, type Draft } from './drafts';

/** One entry on its way to the train sheet. If it is refused, what was typed stays. */
@Component({
  selector: 'hb-entry-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MomentField],
  templateUrl: './entry-form.html',
  styles: `
    dialog {
      color: inherit;
      overflow: visible;
    }
    dialog:not([open]) {
      display: none;
    }
    ::backdrop {
      background: #0009;
    }
    form {
      display: grid;
      grid-template-columns: 1fr 1fr;
      gap: 0.9rem;
      width: min(36rem, 80vw);
    }
    form > :not(label, hb-moment-field),
    .long {
      grid-column: 1 / -1;
    }
    .strike {
      margin-right: auto;
    }
  `,
})
export class EntryForm {
  readonly draft = input.required<Draft>();
  /** The day of a time that is typed without one. */
  readonly dayMs = input.required<number>();
  /** With the entry, if one was made. */
  readonly closed = output<SheetEntry | undefined>();

  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');
  private readonly moments = viewChildren(MomentField);
  /** It stays the same, so that sending again after a lost answer makes no second entry. */
  private readonly id = newId();
  private sending = false;

  protected made: SheetEntry | undefined;
  protected readonly session = inject(Session);
  protected readonly problem = signal('');
  protected readonly striking = signal(false);
  protected readonly fields = computed(() => (this.striking() ? [REASON] : fieldsOf(this.draft())));
  protected readonly title = computed(() => {
    const { kind, old, trainName } = this.draft();
    const subject = trainName === undefined ? TITLES[kind] : `Line of ${trainName}`;
    return old ? `${this.striking() ? 'Strike out' : 'Correction'}: ${subject}` : subject;
  });
  private readonly given = computed((): Partial<Record<string, string | string[]>> => {
    const { note, at } = this.draft();
    return this.striking() ? {} : { ...note, at };
  });

  constructor() {
    afterNextRender(() => this.dialog().nativeElement.showModal());
  }

  protected valueOf(name: string): string {
    return [this.given()[name] ?? []].flat().join(', ');
  }

  protected timeOf(name: string): number | undefined {
    return Date.parse(this.valueOf(name)) || undefined;
  }

  protected async send(form: HTMLFormElement): Promise<void> {
    const values = this.read(form);
    if (!values || this.sending) return;
    const { at, ...note } = values;
    const kind = this.striking() ? 'void' : this.draft().kind;
    const body = { id: this.id, at, corrects: this.draft().old?.entryId, note: { ...note, kind } };
    this.sending = true;
    try {
      this.made = await ask<SheetEntry>('POST', 'train-sheet/entries', body);
      this.dialog().nativeElement.close();
    } catch (error) {
      const again = error instanceof OfficeError ? '' : ' Enter it again: it will not be recorded twice.';
      this.problem.set(explain(error).replace(/^[\w.]+: /, (path) => this.labelOf(path)) + again);
    }
    this.sending = false;
  }

  /** Nothing, while a time needs mending. */
  private read(form: HTMLFormElement): Partial<Record<string, unknown>> | undefined {
    const data = new FormData(form);
    const values: Partial<Record<string, unknown>> = { ...this.given() };
    let dayMs = this.timeOf('at') ?? this.dayMs();
    for (const { name, label, type } of this.fields()) {
      if (type === 'time') {
        const field = this.moments().find((each) => each.label() === label);
        const timeMs = field?.read(this.timeOf(name) ?? dayMs);
        if (timeMs === null) return undefined;
        dayMs = timeMs ?? dayMs;
        values[name] = timeMs && new Date(timeMs).toISOString();
      } else {
        const typed = (data.get(name) as string).trim();
        const names = typed.split(/\s*[,;]\s*/).filter(Boolean);
        values[name] = typed === '' ? undefined : type === 'list' ? names : typed;
      }
    }
    // A train that is added belongs to the day of its times.
    values['at'] ??= values['arrivedAt'] ?? values['departedAt'];
    return values;
  }

  /** The office names a field as its API does. */
  private labelOf(path: string): string {
    const field = this.fields().find(({ name }) => path.split(/[.:]/).includes(name));
    return field ? `${field.label}: ` : '';
  }
}
