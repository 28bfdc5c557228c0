import type { DeskCommand, Verdict } from '@highball/contracts';
import { holds, isClear, type WantedSignal } from '@highball/dispatch';
import { find } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';

/** In real time, as it waits for a person. Whoever still wants it then has asked again. */
const WANTED_FOR_MS = 10 * 60_000;

/** Remembers which signals one desk has been refused for, until the other desk clears them. */
@Injectable()
export class WantedSignals {
  private readonly wanted = new Map<string, WantedSignal & { askedMs: number }>();

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
  ) {}

  note(user: string, command: DeskCommand, { refusal, obstacles }: Verdict): void {
    if (refusal !== 'handshake' || !('entrance' in command)) return;
    this.ask(user, command.entrance, obstacles?.[0] ?? '');
  }

  ask(user: string, entrance: string, signal: string): void {
    const far = find(this.options.territory.signals, signal);
    if (!far || holds(this.recorder.ahead, user, far.controlPoint)) return;
    const askedMs = performance.now();
    this.wanted.set(far.id, { signal: far.id, entrance, user, askedMs });
  }

  list(): WantedSignal[] {
    for (const { signal, askedMs } of this.wanted.values()) {
      const lapsed = performance.now() - askedMs > WANTED_FOR_MS;
      if (lapsed || isClear(this.recorder.ahead, signal)) this.wanted.delete(signal);
    }
    return [...this.wanted.values()];
  }
}
