import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { describeCommand } from '@highball/contracts';
import { Notices } from '../commands/notices';
import { OrderTaker } from '../desk/order-taker';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Routing } from '../routing/routing';
import { Trains } from '../trains/trains';
import { complete, type Completion } from './complete';
import { History } from './history';
import { parse } from './parse';

const MAX_OFFERED = 20;

@Component({
  selector: 'hb-command-line',
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './command-line.html',
  styleUrl: './command-line.css',
})
export class CommandLine {
  private readonly link = inject(OfficeLink);
  private readonly orders = inject(OrderTaker);
  private readonly trains = inject(Trains);
  private readonly notices = inject(Notices);
  private readonly routing = inject(Routing);
  private readonly territory = injectTerritory();
  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('field');
  private readonly history = new History();
  /** What was typed, which stays the same while Tab goes round its completions. */
  private readonly typed = signal('');

  protected readonly chosen = signal(-1);
  protected readonly completion = computed((): Completion =>
    this.typed() === ''
      ? { stem: '', words: [] }
      : complete(this.territory(), this.link.objects(), this.typed(), this.trains.all()),
  );
  protected readonly offered = computed(() => this.completion().words.slice(0, MAX_OFFERED));

  focus(): void {
    this.field().nativeElement.focus();
  }

  protected onInput(line: string): void {
    this.history.rewind();
    this.typed.set(line);
    this.chosen.set(-1);
  }

  protected onKey(event: KeyboardEvent, line: string): void {
    if (event.isComposing) return;
    if (event.key === 'Enter') this.enter(line.trim());
    else if (event.key === 'Escape') this.show('');
    else if (event.key === 'ArrowUp') this.show(this.history.step(1, line));
    else if (event.key === 'ArrowDown') this.show(this.history.step(-1, line));
    else if (event.key === 'Tab' && !event.shiftKey && line !== '') this.nextCompletion();
    else return;
    event.preventDefault();
  }

  protected accept(word: string): void {
    this.show(`${this.completion().stem}${word} `);
  }

  private nextCompletion(): void {
    const words = this.offered();
    const index = (this.chosen() + 1) % words.length;
    const word = words[index];
    if (word === undefined) return;
    if (words.length === 1) {
      this.accept(word);
      return;
    }
    this.chosen.set(index);
    this.field().nativeElement.value = this.completion().stem + word;
  }

  private enter(line: string): void {
    if (line === '') return;
    this.history.add(line);
    this.routing.backOut();
    // The word alone takes up the offer to stack a route that has just been refused.
    const offer = line.toLowerCase() === 'stack' ? this.notices.current()?.offer : undefined;
    const parsed = parse(this.territory(), offer ? describeCommand(offer) : line, this.trains.all());
    if ('error' in parsed) {
      this.notices.error(parsed.error);
      return;
    }
    this.show('');
    this.notices.clear();
    this.orders.take(parsed);
  }

  private show(line: string): void {
    this.field().nativeElement.value = line;
    this.typed.set(line);
    this.chosen.set(-1);
  }
}
