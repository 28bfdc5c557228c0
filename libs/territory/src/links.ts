// Who senses which circuit, and who must talk to whom.
import { indexBy, inOrderOf } from './group';
import { beyondExit, get } from './lookup';
import type { Rule, Territory } from './model';

/** A block between control points is sensed at both ends, as a coded track circuit is. */
export function assignSensing({
  tracks,
  routes,
  sections,
  signals,
  devices,
  controlPoints,
}: Territory): void {
  const sense = (controlPoint: string, id: string) => {
    const track = get(tracks, id);
    if (track.sensedBy.includes(controlPoint)) return;
    track.sensedBy.push(controlPoint);
    get(controlPoints, controlPoint).senses.push(id);
  };
  for (const { id, controlPoint } of Object.values(tracks)) sense(controlPoint, id);
  for (const device of Object.values(devices)) for (const id of device.tracks) sense(device.controlPoint, id);
  for (const leg of Object.values(routes).flatMap(({ legs }) => legs)) {
    for (const id of [...get(signals, leg.entrance).approaches, ...leg.tracks]) sense(leg.controlPoint, id);
  }
  for (const section of Object.values(sections))
    for (const id of section.tracks) sense(section.controlPoint, id);
}

export function assignPeers(territory: Territory): void {
  const { tracks, devices, routes, sections, zones, controlPoints } = territory;
  const sensing = (ids: string[]) => ids.flatMap((id) => get(tracks, id).sensedBy);
  const owners = (ids: string[]) => ids.map((id) => get(devices, id).controlPoint);
  const groups = [
    ...Object.values(zones).map((zone) => zone.controlPoints),
    ...Object.values(routes).map((route) => [
      ...sensing([...route.tracks, ...beyondExit(territory, route).tracks]),
      ...owners(Object.keys({ ...route.switches, ...route.flank })),
    ]),
    ...Object.values(sections).map((section) => sensing(section.tracks)),
    ...Object.values(devices).flatMap(({ hand, controlPoint }) => {
      const zone = zones[get(controlPoints, controlPoint).zone ?? ''];
      return hand ? [[...sensing(hand.guards), ...(zone?.controlPoints ?? [])]] : [];
    }),
    ...territory.locking.map((rule) => owners(devicesOf(rule))),
  ];
  const groupsWith = indexBy(
    groups.map((group) => [...new Set(group)]),
    (group) => group,
  );
  const inOrder = inOrderOf(Object.keys(controlPoints));
  for (const controlPoint of Object.values(controlPoints))
    controlPoint.peers = inOrder(groupsWith(controlPoint.id).flat()).filter((id) => id !== controlPoint.id);
}

export const devicesOf = ({ reverse, needs }: Rule): string[] => [
  ...(reverse === undefined ? [] : [reverse]),
  ...Object.keys(needs),
];
