import { ChangeDetectionStrategy, Component, computed, DestroyRef, inject, signal } from '@angular/core';
import type { LinkList, LinkReport, RawBit } from '@highball/contracts';
import { explain } from '../office/api';
import { Archive } from '../pages/archive';

const REFRESH_MS = 500;
/** An office that is slower than this leaves nothing on show, so that no bit stands frozen. */
const PATIENCE_MS = 3000;

/** A maintainer's view of each link: its health, its requests and its raw bits. */
@Component({
  selector: 'hb-code-line-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './code-line-page.html',
  styleUrl: './code-line-page.css',
})
export class CodeLinePage {
  private readonly archive = inject(Archive);
  private timer: ReturnType<typeof setTimeout> | undefined;
  private open = true;

  protected readonly links = signal<LinkReport[]>([]);
  protected readonly problem = signal('');
  protected readonly chosen = signal(0);
  protected readonly sought = signal('');
  protected readonly link = computed<LinkReport | undefined>(() => this.links()[this.chosen()]);
  protected readonly bits = computed(() => {
    const sought = this.sought().trim().toLowerCase();
    return this.link()?.bits.filter(({ name }) => name.toLowerCase().includes(sought)) ?? [];
  });

  constructor() {
    void this.refresh();
    inject(DestroyRef).onDestroy(() => {
      this.open = false;
      clearTimeout(this.timer);
    });
  }

  protected ago(ms: number | undefined): string {
    if (ms === undefined) return 'never';
    if (ms < 1500) return 'just now';
    return ms < 120_000 ? `${Math.round(ms / 1000)} s ago` : `${Math.round(ms / 60_000)} min ago`;
  }

  protected trip(ms: number | undefined): string {
    return ms === undefined ? '–' : `${ms.toFixed(1)} ms`;
  }

  protected place({ table, address, bit, inverted }: RawBit): string {
    return `${table} ${address}${bit === undefined ? '' : ` bit ${bit}`}${inverted ? ', inverted' : ''}`;
  }

  private async refresh(): Promise<void> {
    try {
      this.links.set(
        (await this.archive.read<LinkList>('links', {}, AbortSignal.timeout(PATIENCE_MS))).links,
      );
      this.problem.set('');
    } catch (error) {
      this.links.set([]);
      this.problem.set(explain(error));
    }
    if (this.open) this.timer = setTimeout(() => void this.refresh(), REFRESH_MS);
  }
}
