import { computed, effect, signal, type Signal } from '@angular/core';
import { isLarge } from '@highball/diagram';
import { injectTerritory } from './territory';

/** How long each list rests after a change. They differ, so that the lists seldom fall in one frame. */
const REST_MS = { events: 230, alarms: 310, trains: 530, standing: 970 };

/**
 * On a large territory a list changes faster than it can be read. This shows a change at once, and then
 * rests, which leaves most frames to the diagram.
 */
export function paced<Value>(list: keyof typeof REST_MS, source: () => Value): Signal<Value> {
  const territory = injectTerritory();
  const held = signal<{ value: Value } | undefined>(undefined);
  let last: Value | undefined;
  effect(() => {
    if (held() || !isLarge(territory())) return;
    const value = source();
    if (value === last) return;
    last = value;
    held.set({ value });
    setTimeout(() => held.set(undefined), REST_MS[list]);
  });
  return computed(() => (held() ?? { value: source() }).value);
}
