// What is wrong on the ground. Nothing is concluded from a stale object.
import {
  handLock,
  OFFICE_USER,
  type AlarmKind,
  type DescribedTrain,
  type DeviceStatus,
  type ObjectStatus,
} from '@highball/contracts';
import { find, get, kindOf, ownerOf, type Territory } from '@highball/territory';
import { sieve } from '../changes';
import type { Picture } from '../picture';
import { trackIn } from '../reading';
import { headOf } from '../trains/board';
import { condition, type Condition } from './condition';

/** A device is out of correspondence once it has had time for this many throws. */
const THROWS = 3;

function about(territory: Territory, named: string[], text: string) {
  const objects = [...new Set(named)].filter((id) => kindOf(territory, id));
  return { objects, text, controlPoints: [...new Set(objects.map((id) => ownerOf(territory, id)))] };
}

/** Gives the function that finds them in each picture. It reads again only what has changed. */
export function trackConditions(territory: Territory, settleMs: number): (picture: Picture) => Condition[] {
  const suspects = sieve<ObjectStatus>((status, id) => !status.stale && isSuspect(territory, id, status));
  const ofTrain = new WeakMap<DescribedTrain, Condition | undefined>();
  return (picture) => {
    const found = objectConditions(territory, picture, suspects(picture.objects), settleMs);
    for (const train of Object.values(picture.trains)) {
      if (!ofTrain.has(train)) ofTrain.set(train, trainCondition(territory, train));
      const trouble = ofTrain.get(train);
      if (trouble) found.push(trouble);
    }
    return found;
  };
}

function isSuspect({ devices }: Territory, id: string, status: ObjectStatus): boolean {
  if (status.kind === 'track') return status.intrusion === true;
  if (status.kind === 'zone') return status.overdue === true;
  return status.state === 'moving' || (status.kind === 'switch' && find(devices, id)?.hand !== undefined);
}

function objectConditions(
  territory: Territory,
  picture: Picture,
  suspects: [string, ObjectStatus][],
  settleMs: number,
): Condition[] {
  const on = (named: string[], text: string) => about(territory, named, text);
  const found: Condition[] = [];

  for (const [id, status] of suspects) {
    if (status.kind === 'switch' && find(territory.devices, id)?.hand) {
      const text = `${id} is off normal, and has not been unlocked`;
      if (isForced(territory, picture, id, status))
        found.push(
          condition('out-of-correspondence', id, { ...on([id], text), priority: 'high', realMs: settleMs }),
        );
    } else if (status.state === 'moving' && status.kind !== 'zone') {
      const delays = { realMs: settleMs, railroadMs: THROWS * territory.timing.throwS * 1000 };
      found.push(
        condition('out-of-correspondence', id, { ...on([id], `${id} is out of correspondence`), ...delays }),
      );
    } else if (status.kind === 'zone' && status.overdue) {
      const { controlPoints } = get(territory.zones, id);
      found.push(
        condition('mode-overdue', id, { ...on([id], `The mode change of ${id} is overdue`), controlPoints }),
      );
    } else if (status.kind === 'track' && status.intrusion) {
      // One detector shows on its own track and on those beside it, so they share an alarm.
      const near = [id, ...get(territory.tracks, id).alongside].sort();
      const subject = near.find((track) => get(territory.tracks, track).intrusionDetection) ?? id;
      const tracks = near.filter((track) => trackIn(picture, track)?.intrusion);
      found.push(
        condition(
          'intrusion',
          subject,
          on(tracks, `Intrusion detected on or beside ${tracks.join(' and ')}`),
        ),
      );
    }
  }

  for (const { target, owner } of Object.values(picture.blocks)) {
    const status = find(picture.objects, target);
    if (owner === OFFICE_USER || !status || status.stale || status.blocked) continue;
    const text = `${target} is not protected: the field has lost its block`;
    found.push(condition('block-lost', target, { ...on([target], text), realMs: settleMs }));
  }
  return found;
}

function trainCondition(territory: Territory, train: DescribedTrain): Condition | undefined {
  const trouble = troubleWith(train);
  if (!trouble) return undefined;
  const [kind, object, text] = trouble;
  // Keyed by the track, so that a circuit that bobs raises one alarm and not one for each id that it is given.
  const subject = kind === 'unexplained-occupancy' ? object : train.trainId;
  return condition(kind, subject, about(territory, [object, headOf(train)], text));
}

/** A block or a restart takes back the release of a switch that the crew had opened by right. */
function isForced(territory: Territory, picture: Picture, id: string, status: DeviceStatus): boolean {
  const { controlPoint, tracks } = get(territory.devices, id);
  const withheld =
    picture.controlPoints[controlPoint]?.restarting === true ||
    [id, ...tracks].some(
      (each) => picture.objects[each]?.blocked === true || picture.objects[each]?.protected,
    );
  return handLock(status) === 'forced' && (status.requested === 'normal' || !withheld);
}

function troubleWith(train: DescribedTrain): [AlarmKind, object: string, text: string] | undefined {
  const { name, lost, irregular } = train;
  if (lost)
    return [
      'train-lost',
      headOf(train),
      `${name} has vanished from ${headOf(train)}: loss of shunt, or it has gone`,
    ];
  if (!irregular) return undefined;
  const { kind, object } = irregular;
  switch (kind) {
    case 'overrun':
      return ['overrun', object, `${name} has passed ${object} at Stop`];
    case 'reversed':
      return ['train-reversed', object, `${name} has reversed on ${object}`];
    case 'unexplained':
      return ['unexplained-occupancy', object, `${object} shows occupied, and no train is known to be there`];
  }
}
