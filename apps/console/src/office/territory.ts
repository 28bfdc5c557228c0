import { computed, inject, type Signal } from '@angular/core';
import type { Territory } from '@highball/territory';
import { OfficeLink } from './office-link';

/** For whatever sits on the desk, which is not shown until the territory has come. */
export function injectTerritory(): Signal<Territory> {
  const link = inject(OfficeLink);
  return computed(() => {
    const territory = link.territory();
    if (!territory) throw new Error('The territory was read before the office had sent it');
    return territory;
  });
}
