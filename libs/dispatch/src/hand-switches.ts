import { handLock, type HandLock } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import type { Picture } from './picture';
import { deviceIn } from './reading';

/** The hand switches that bar routes: all but those that are normal and locked. */
export function openHandSwitches({ devices }: Territory, picture: Picture): { id: string; lock: HandLock }[] {
  return Object.values(devices).flatMap(({ id, hand }) => {
    const status = hand && deviceIn(picture, id);
    const lock = status ? handLock(status) : 'locked';
    return lock === 'locked' ? [] : [{ id, lock }];
  });
}
