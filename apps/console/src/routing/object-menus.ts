import {
  createFlexibleConnectedPositionStrategy,
  createOverlayRef,
  OverlayConfig,
  STANDARD_DROPDOWN_BELOW_POSITIONS,
  type OverlayRef,
} from '@angular/cdk/overlay';
import { ComponentPortal } from '@angular/cdk/portal';
import { DestroyRef, inject, Injectable, Injector } from '@angular/core';
import type { DescribedTrain } from '@highball/contracts';
import { describeObject, type Pick } from '@highball/diagram';
import { headOf, sayTrain } from '@highball/dispatch';
import { find } from '@highball/territory';
import { sayRouting } from '../automatic/actions';
import { blocksOn, sayBlock } from '../blocks/blocks';
import { OrderTaker } from '../desk/order-taker';
import { Desks } from '../desks/desks';
import { directiveActions } from '../directives/actions';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { actionsFor, trainActions } from './actions';
import { ObjectMenu, type MenuContents } from './object-menu';

/** Opens an object's menu where it was picked. The CDK's triggers want an element each, and there may be thousands. */
@Injectable()
export class ObjectMenus {
  private readonly injector = inject(Injector);
  private readonly link = inject(OfficeLink);
  private readonly desks = inject(Desks);
  private readonly orders = inject(OrderTaker);
  private readonly territory = injectTerritory();
  private overlay: OverlayRef | undefined;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.overlay?.dispose());
  }

  open({ id, x, y }: Pick, restoreFocus: () => void): void {
    const [territory, picture] = [this.territory(), this.link.picture()];
    const lines = [
      find(territory.controlPoints, id)?.name ?? describeObject(territory, id, find(picture.objects, id)),
      ...blocksOn(picture, id).map((block) => `Block: ${sayBlock(territory, block)}`),
      ...Object.values(picture.trains).flatMap((train) =>
        headOf(train) === id ? sayRouting(picture, train) : [],
      ),
    ];
    const contents = {
      name: id,
      lines,
      actions: [...actionsFor(territory, picture, id), ...directiveActions(territory, picture, id)],
      enabled: this.desks.works(id),
    };
    this.show(contents, x, y + 8, restoreFocus);
  }

  openForTrain(train: DescribedTrain, row: HTMLElement): void {
    const { left, bottom } = row.getBoundingClientRect();
    const contents = {
      name: train.name,
      lines: [`${train.name}: ${sayTrain(train)}`, ...sayRouting(this.link.picture(), train)],
      actions: trainActions(this.territory(), this.link.picture(), train),
      enabled: train.tracks.some((track) => this.desks.works(track)),
    };
    this.show(contents, left, bottom, () => row.focus());
  }

  private show(contents: MenuContents, x: number, y: number, restoreFocus: () => void): void {
    if (!contents.enabled) contents.lines.push('You do not hold its desk.');
    this.overlay?.dispose();
    const positionStrategy = createFlexibleConnectedPositionStrategy(this.injector, { x, y })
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
    menu.setInput('contents', contents);
    menu.instance.done.subscribe((action) => {
      restoreFocus();
      overlay.dispose();
      if (action) this.orders.take(action);
    });
  }
}
