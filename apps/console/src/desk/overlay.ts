import { computed, type Signal } from '@angular/core';
import type { DescribedTrain } from '@highball/contracts';
import { once, type Custody, type Overlay, type ShownTrain } from '@highball/diagram';
import { deskOf, headOf, heldSignals, routingOf, settingOf, type Picture } from '@highball/dispatch';

const shownTrain = (picture: Picture, train: DescribedTrain): ShownTrain => ({
  id: train.name,
  track: headOf(train),
  class: train.class,
  heading: train.heading,
  cutOut: (train.cutOut ?? []).length > 0,
  automatic: routingOf(picture, train) === 'automatic',
  unseen: train.lost ?? train.inSpur,
});

function withoutTrains(picture: Picture, user: string | undefined): Overlay {
  const custodyOf = (id: string, local: boolean | undefined): Custody => {
    const holder = deskOf(picture, id)?.holder;
    return {
      local: local ? 'local control' : undefined,
      worker: holder === user ? undefined : holder ? `Worked by ${holder}` : 'Desk vacant',
      automatic: settingOf(picture, 'control-point', id)?.routes,
    };
  };
  return {
    fleeted: Object.keys(picture.fleets),
    held: heldSignals(picture),
    stacked: Object.values(picture.stacks),
    custody: Object.fromEntries(
      Object.entries(picture.controlPoints).map(([id, { local }]) => [id, custodyOf(id, local)]),
    ),
  };
}

const SETTINGS = ['automatic', 'controlPoints', 'desks', 'fleets', 'stacks'] as const;

/** What the diagram shows of a picture beyond the field's indications, as `user` should see it. */
export function overlayOf(picture: Signal<Picture>, user: () => string | undefined): Signal<Overlay> {
  const settings = computed(() => picture(), {
    equal: (a, b) => SETTINGS.every((table) => a[table] === b[table]),
  });
  const table = computed(() => picture().trains);
  const rest = computed(() => withoutTrains(settings(), user()));
  // A train that has not moved is not looked at again.
  const show = computed(() => {
    const now = settings();
    return once((train: DescribedTrain) => shownTrain(now, train));
  });
  return computed(() => ({ ...rest(), trains: Object.values(table()).map(show()) }));
}
