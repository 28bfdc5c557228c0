import {
  createFlexibleConnectedPositionStrategy,
  createOverlayRef,
  OverlayConfig,
  STANDARD_DROPDOWN_BELOW_POSITIONS,
  type OverlayRef,
} from '@angular/cdk/overlay';
import { ComponentPortal } from '@angular/cdk/portal';
import { DestroyRef, inject, Injectable, Injector } from '@angular/core';
import type { Pick } from '@highball/diagram';
import { ObjectMenu } from './object-menu';

/** Opens an object's menu where it was picked. The CDK's triggers want an element each, and there may be thousands. */
@Injectable()
export class ObjectMenus {
  private readonly injector = inject(Injector);
  private overlay: OverlayRef | undefined;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.overlay?.dispose());
  }

  open({ id, x, y }: Pick, restoreFocus: () => void): void {
    this.overlay?.dispose();
    const positionStrategy = createFlexibleConnectedPositionStrategy(this.injector, { x, y: y + 8 })
      .withPositions(STANDARD_DROPDOWN_BELOW_POSITIONS)
      .withFlexibleDimensions(false);
    const overlay = (this.overlay = createOverlayRef(
      this.injector,
      Object.assign(new OverlayConfig(), { positionStrategy }),
    ));
    // The right-click that opens a menu ends in an `auxclick`, which must not close it.
    overlay.outsidePointerEvents().subscribe(({ type }) => {
      if (type !== 'auxclick') overlay.dispose();
    });
    const menu = overlay.attach(new ComponentPortal(ObjectMenu, null, this.injector));
    menu.setInput('id', id);
    menu.instance.done.subscribe(() => {
      restoreFocus();
      overlay.dispose();
    });
  }
}
