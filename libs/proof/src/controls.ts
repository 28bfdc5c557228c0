import { Position, type Control } from '@highball/contracts';
import { exitsOf, singleLegExits, type Territory } from '@highball/territory';

export interface Addressed<T extends Control = Control> {
  at: string;
  control: T;
}

/** Every control that any coil of the territory gives, with the control point that takes it. */
export function controlsOf(territory: Territory): Addressed[] {
  const { tracks, devices, signals, zones } = territory;
  const at = (controlPoint: string, controls: Control[]) =>
    controls.map((control) => ({ at: controlPoint, control }));
  return [
    ...Object.values(signals)
      .filter(({ automatic }) => !automatic)
      .flatMap(({ id: entrance, controlPoint }) =>
        at(controlPoint, [
          ...exitsOf(territory, entrance).map((exit) => ({ type: 'route' as const, entrance, exit })),
          ...singleLegExits(territory, entrance).map((exit) => ({
            type: 'call-on' as const,
            entrance,
            exit,
          })),
          ...(['request', 'cancel', 'release'] as const).map((type) => ({ type, entrance })),
        ]),
      ),
    ...Object.values(devices).flatMap(({ id: target, controlPoint }) =>
      at(
        controlPoint,
        Position.options.map((position) => ({ type: 'throw', target, position })),
      ),
    ),
    ...[tracks, devices, signals]
      .flatMap((table) => Object.values<{ id: string; controlPoint: string }>(table))
      .flatMap(({ id: target, controlPoint }) =>
        at(controlPoint, [
          { type: 'block', target },
          { type: 'unblock', target },
        ]),
      ),
    ...Object.values(zones).flatMap(({ id: zone, modes, controlPoints }) =>
      controlPoints.flatMap((controlPoint) =>
        at(
          controlPoint,
          modes.map(({ id: mode }) => ({ type: 'mode', zone, mode })),
        ),
      ),
    ),
  ];
}
