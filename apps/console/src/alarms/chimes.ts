import { computed, DestroyRef, effect, inject, signal, type Signal } from '@angular/core';
import type { AlarmPriority } from '@highball/contracts';

/** The priority can be told with one's back to the screen. */
const CHIMES: Record<AlarmPriority, { hertz: number[]; everyMs: number }> = {
  high: { hertz: [988, 784, 988, 784], everyMs: 2000 },
  medium: { hertz: [659, 523], everyMs: 5000 },
  low: { hertz: [440], everyMs: 15_000 },
};
const NOTE_S = 0.18;
const LOUDNESS = 0.25;

/** Follows the alarms' states and not their changes, so one that clears has nothing to set off. */
export class Chimes {
  private readonly audio = new AudioContext();
  private readonly audioState = signal(this.audio.state);
  private readonly silenced = signal(false);

  readonly muted = this.silenced.asReadonly();
  /** A browser plays nothing until the page has been clicked or typed in. */
  readonly blocked = computed(() => this.audioState() !== 'running');

  constructor(ringing: Signal<AlarmPriority | undefined>) {
    const ended = new AbortController();
    const options = { signal: ended.signal, capture: true };
    this.audio.addEventListener('statechange', () => this.audioState.set(this.audio.state), options);
    const wake = () => {
      if (this.blocked()) void this.audio.resume();
    };
    for (const gesture of ['click', 'keydown']) document.addEventListener(gesture, wake, options);
    inject(DestroyRef).onDestroy(() => {
      ended.abort();
      void this.audio.close();
    });

    effect((onCleanup) => {
      const priority = ringing();
      if (!priority || this.muted() || this.blocked()) return;
      const { hertz, everyMs } = CHIMES[priority];
      this.chime(hertz);
      const timer = setInterval(() => this.chime(hertz), everyMs);
      onCleanup(() => clearInterval(timer));
    });
  }

  toggleMute(): void {
    this.silenced.update((muted) => !muted);
  }

  private chime(hertz: number[]): void {
    const tone = new OscillatorNode(this.audio, { type: 'triangle' });
    const volume = new GainNode(this.audio, { gain: 0 });
    const { currentTime } = this.audio;
    for (const [index, pitch] of hertz.entries()) {
      const at = currentTime + index * NOTE_S;
      tone.frequency.setValueAtTime(pitch, at);
      volume.gain.setValueAtTime(0, at).linearRampToValueAtTime(LOUDNESS, at + 0.01);
      volume.gain.linearRampToValueAtTime(0, at + NOTE_S);
    }
    tone.connect(volume).connect(this.audio.destination);
    tone.onended = () => volume.disconnect();
    tone.start();
    tone.stop(currentTime + hertz.length * NOTE_S);
  }
}
