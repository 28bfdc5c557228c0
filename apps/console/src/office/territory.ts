import { computed, inject, InjectionToken, type Signal } from '@angular/core';
import type { Territory } from '@highball/territory';

/** The territory on the screen: today's at the desk, and that of its own day in a replay. */
export const SHOWN_TERRITORY = new InjectionToken<Signal<Territory | undefined>>('territory');

/** For whatever is not shown until the territory has come. */
export function injectTerritory(): Signal<Territory> {
  const shown = inject(SHOWN_TERRITORY);
  return computed(() => {
    const territory = shown();
    if (!territory) throw new Error('The territory was read before the office had sent it');
    return territory;
  });
}
