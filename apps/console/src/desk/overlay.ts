import type { Custody, Overlay } from '@highball/diagram';
import { deskOf, headOf, heldSignals, routingOf, settingOf, type Picture } from '@highball/dispatch';

/** What the diagram shows of a picture beyond the field's indications, as `user` should see it. */
export function overlayOf(picture: Picture, user: string | undefined): Overlay {
  const custodyOf = (id: string, local: boolean | undefined): Custody => {
    const holder = deskOf(picture, id)?.holder;
    return {
      local: local ? 'local control' : undefined,
      worker: holder === user ? undefined : holder ? `Worked by ${holder}` : 'Desk vacant',
      automatic: settingOf(picture, 'control-point', id)?.routes,
    };
  };
  return {
    trains: Object.values(picture.trains).map((train) => ({
      id: train.name,
      track: headOf(train),
      class: train.class,
      heading: train.heading,
      cutOut: (train.cutOut ?? []).length > 0,
      automatic: routingOf(picture, train) === 'automatic',
      unseen: train.lost ?? train.inSpur,
    })),
    fleeted: Object.keys(picture.fleets),
    held: heldSignals(picture),
    stacked: Object.values(picture.stacks),
    custody: Object.fromEntries(
      Object.entries(picture.controlPoints).map(([id, { local }]) => [id, custodyOf(id, local)]),
    ),
  };
}
