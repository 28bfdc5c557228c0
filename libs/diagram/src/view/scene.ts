// One signal for each object, so that an event redraws only what it changed.
import { computed, type Signal } from '@angular/core';
import { get, type Territory } from '@highball/territory';
import { codeLook } from '../cab/code-look';
import { limitFigures } from '../cab/limit-figures';
import { directiveLooks, withProtected } from '../directives/directive-looks';
import {
  plateWidth,
  type ControlPointFigure,
  type DeviceFigure,
  type Layout,
  type SignalFigure,
  type TrackFigure,
} from '../layout/figures';
import { once } from '../layout/once';
import { describeObject } from '../looks/describe';
import { bearsOn } from '../looks/lit-segments';
import { sameJson, type Overlay } from '../looks/overlay';
import { stackedPath } from '../looks/stacked-paths';
import { deviceStatus, signalStatus, trackStatus, type Statuses } from '../looks/statuses';
import { trackLook } from '../looks/track-look';
import { bearsOnTraffic } from '../looks/traffic';
import { describeTrain, trainTags, widthOfTags } from '../looks/train-tags';

/** Train ids may spread over the room that a plate leaves for its arrows. */
const SPREAD_PX = 36;

/** `drawn` is the part of the layout that is in the page. Nothing is worked out for the rest. */
export function sceneOf(
  territory: Territory,
  layout: Layout,
  drawn: Signal<Layout>,
  statuses: Signal<Statuses>,
  overlay: Signal<Overlay>,
) {
  const drawnTracks = computed(() => new Set(drawn().tracks.map(({ id }) => id)));
  const drawnStatuses = computed(() =>
    Object.fromEntries([...drawnTracks()].map((id) => [id, trackStatus(statuses(), id)])),
  );
  const trains = computed(() => {
    const ids = drawnTracks();
    return (overlay().trains ?? []).filter(({ track }) => ids.has(track));
  });
  const stack = computed(() => overlay().stacked ?? [], { equal: sameJson });
  const directives = computed(() => withProtected(overlay().directives ?? [], drawnStatuses()), {
    equal: sameJson,
  });
  const trainsOn = (ids: string[]) =>
    computed(() => trains().filter(({ track }) => ids.includes(track)), { equal: sameJson });

  function trackItem(figure: TrackFigure) {
    const track = get(territory.tracks, figure.id);
    const ids = [...bearsOn(territory, track), ...bearsOnTraffic(territory, track)];
    const nearby = computed(() => statuses(), { equal: (a, b) => ids.every((id) => a[id] === b[id]) });
    const look = computed(() => trackLook(territory, nearby(), figure));
    const here = trainsOn([figure.id]);
    const code = computed(() => codeLook(territory, look().status, here()[0]?.heading));
    const roomPx = Math.min(...figure.plates.map(({ room }) => room)) + SPREAD_PX - plateWidth(figure.id);
    return {
      figure,
      look,
      name: computed(() => [look().name, code()?.name ?? [], here().map(describeTrain)].flat().join(', ')),
      code: computed(() => (figure.interlocked ? undefined : code())),
      tags: computed(() => (figure.interlocked ? [] : trainTags(territory.headings, here(), roomPx))),
    };
  }

  /** There is no room among the switches, so a train there is named at the foot of the control point. */
  function passingItem({ id, x, y, width, height }: ControlPointFigure) {
    const circuits = get(territory.controlPoints, id).senses;
    const here = trainsOn(circuits.filter((track) => get(territory.tracks, track).interlocked));
    const row = computed(() => {
      const tags = trainTags(territory.headings, here(), width, 'beside');
      const transform = `translate(${x + (width - widthOfTags(tags)) / 2} ${y + height + 5})`;
      return { tags, transform, track: here()[0]?.track };
    });
    return { id, row };
  }

  function deviceItem(figure: DeviceFigure) {
    const status = computed(() => deviceStatus(statuses(), figure.id));
    return { figure, status, name: computed(() => describeObject(territory, figure.id, status())) };
  }

  function signalItem(figure: SignalFigure) {
    const status = computed(() => signalStatus(statuses(), figure.id));
    const fleeted = computed(() => overlay().fleeted?.includes(figure.id) ?? false);
    const held = computed(() => overlay().held?.includes(figure.id) ?? false);
    const waiting = computed(() => stack().filter(({ entrance }) => entrance === figure.id));
    const name = computed(() =>
      [
        describeObject(territory, figure.id, status()),
        ...(fleeted() ? ['fleeted'] : []),
        ...(held() ? ['held against automatic routing'] : []),
        ...waiting().map(({ exit }) => `route stacked to ${exit}`),
      ].join(', '),
    );
    return { figure, status, name, fleeted, held, stacked: computed(() => waiting().length > 0) };
  }

  function itemsOf<Figure extends object, Item>(
    figures: (layout: Layout) => Figure[],
    make: (figure: Figure) => Item,
  ) {
    const itemOf = once(make);
    return computed(() => figures(drawn()).map(itemOf));
  }

  return {
    tracks: itemsOf(({ tracks }) => tracks, trackItem),
    devices: itemsOf(({ devices }) => devices, deviceItem),
    signals: itemsOf(({ signals }) => signals, signalItem),
    passing: itemsOf(({ controlPoints }) => controlPoints, passingItem),
    limits: limitFigures(territory, layout),
    directives: computed(() => directiveLooks(territory, layout, directives())),
    stacked: computed(() =>
      stack()
        .map(({ entrance, exit }) => stackedPath(territory, layout, entrance, exit))
        .join(''),
    ),
  };
}
