import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { injectTerritory } from '../office/territory';
import { LocalTime } from '../time/local-time';
import { readWallTime, writeWallTime, type Reading } from '../time/wall-time';
import { Archive } from './archive';

/** A time typed on the territory's clocks. Its form calls `read` when it is submitted. */
@Component({
  selector: 'hb-moment-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  template: `
    <label>
      <span class="caption">{{ label() }}</span>
      <input
        #field
        [value]="text()"
        [placeholder]="placeholder()"
        [attr.aria-invalid]="!!doubt()"
        maxlength="40"
        autocomplete="off"
        spellcheck="false"
        (input)="text.set(field.value)"
      />
    </label>
    @if (doubt(); as doubt) {
      <div class="card" role="alert">
        <p>{{ doubt.problem ?? 'That time came twice, because the clocks went back. Which one?' }}</p>
        @for (timeMs of doubt.moments; track timeMs) {
          <button type="button" (click)="choose(timeMs); field.focus()">
            {{ $first ? 'The first' : 'The second' }}, {{ timeMs | localTime: 'zone' }}
          </button>
        }
      </div>
    }
  `,
  styles: `
    :host {
      position: relative;
    }
    input {
      width: calc(23ch + 1.6rem);
      font-family: var(--mono);
    }
    .card {
      --tone: var(--caution);
      position: absolute;
      z-index: 3;
      inset: 100% 0 auto;
      margin: 0.3rem 0;
    }
  `,
})
export class MomentField {
  readonly label = input.required<string>();
  readonly placeholder = input('YYYY-MM-DD HH:MM');
  // A template's `?.` gives null, though it is typed as undefined.
  readonly valueMs = input(undefined, { transform: (timeMs?: number | null) => timeMs ?? undefined });
  /** The day of a time that is typed without one. By default, that of the value or of the record's end. */
  readonly dayMs = input<number>();
  /** The user has said which of two moments was meant, so the form can go ahead. */
  readonly settled = output();

  private readonly archive = inject(Archive);
  private readonly territory = injectTerritory();
  private readonly written = computed(() => {
    const valueMs = this.valueMs();
    return valueMs === undefined ? '' : writeWallTime(valueMs, this.territory().timeZone);
  });

  protected readonly text = linkedSignal(this.written);
  protected readonly doubt = linkedSignal<string, Reading | undefined>({
    source: this.text,
    computation: () => undefined,
  });

  /** Undefined if it is blank, and null if the user has first to mend it or to choose. */
  read(dayMs = this.dayMs()): number | undefined | null {
    if (this.text().trim() === '') return undefined;
    // What was not retyped keeps its milliseconds.
    if (this.text() === this.written()) return this.valueMs();
    const endMs = Date.parse(this.archive.extent()?.until ?? '') || Date.now();
    const reading = readWallTime(this.text(), this.territory().timeZone, dayMs ?? this.valueMs() ?? endMs);
    if (reading.moments.length === 1) return reading.moments[0];
    this.doubt.set(reading);
    return null;
  }

  refuse(problem: string): void {
    this.doubt.set({ moments: [], problem });
  }

  clear(): void {
    this.text.set('');
  }

  protected choose(timeMs: number): void {
    this.text.set(writeWallTime(timeMs, this.territory().timeZone));
    this.settled.emit();
  }
}

/** Both ends of a period as they go in an address, or undefined while either needs mending. */
export function readEnds(from: MomentField, to: MomentField): { from?: string; to?: string } | undefined {
  const fromMs = from.read();
  const toMs = fromMs === null ? null : to.read(fromMs);
  if (fromMs === null || toMs === null) return undefined;
  if (fromMs !== undefined && toMs !== undefined && toMs < fromMs) {
    to.refuse('The period would end before it begins. Give the date too if it runs past midnight.');
    return undefined;
  }
  const write = (timeMs?: number) => (timeMs === undefined ? undefined : new Date(timeMs).toISOString());
  return { from: write(fromMs), to: write(toMs) };
}
