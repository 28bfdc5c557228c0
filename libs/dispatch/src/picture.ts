import type { ControlPointStatus, EventBody, ObjectStatus, Snapshot } from '@highball/contracts';
import type { Territory } from '@highball/territory';

/** What a dispatcher sees: the fold of the journal up to `seq`. */
export type Picture = Omit<Snapshot, 'time'>;

/** Where a fold of a whole journal starts. Each start of an office names every object that it has. */
export const BLANK_PICTURE: Picture = {
  seq: 0,
  speed: 1,
  objects: {},
  controlPoints: {},
  reminders: [],
  trains: {},
  blocks: {},
  alarms: {},
  fleets: {},
  stacks: {},
  automatic: {},
  waits: {},
  directives: {},
  desks: {},
  transfers: {},
};

const UNHEARD = { state: 'unknown', stale: true, locked: false, blocked: false } as const;

/** A territory of which nothing has been heard. */
export function emptyPicture(territory: Territory): Picture {
  const { tracks, devices, signals, zones, controlPoints } = territory;
  return {
    ...BLANK_PICTURE,
    objects: {
      ...mapValues(tracks, (): ObjectStatus => ({ kind: 'track', ...UNHEARD })),
      ...mapValues(devices, ({ kind }): ObjectStatus => ({ kind, ...UNHEARD })),
      ...mapValues(signals, (): ObjectStatus => ({ kind: 'signal', ...UNHEARD })),
      ...mapValues(zones, (): ObjectStatus => ({ kind: 'zone', ...UNHEARD })),
    },
    controlPoints: mapValues(controlPoints, (): ControlPointStatus => ({
      codeLine: 'down',
      linksDown: [],
      restarting: false,
    })),
  };
}

/** The same picture, with no claim that any of it is still true. */
export function allStale(picture: Picture): Picture {
  return {
    ...picture,
    objects: mapValues(picture.objects, (status) => ({ ...status, stale: true })),
    controlPoints: mapValues(picture.controlPoints, (status) => ({ ...status, codeLine: 'down' })),
  };
}

/** An event for every status, changed or not. */
export function restate({ objects, controlPoints }: Pick<Picture, 'objects' | 'controlPoints'>): EventBody[] {
  return [
    ...Object.entries(controlPoints).map(([id, status]): EventBody => ({
      type: 'control-point',
      id,
      ...status,
    })),
    ...Object.entries(objects).map(([id, status]): EventBody => ({ type: 'state', id, ...status })),
  ];
}

function mapValues<From, To>(table: Record<string, From>, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([id, value]) => [id, map(value)]));
}
