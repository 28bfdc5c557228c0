// The coils of a control point. Their order is public: a new kind goes after all that are here.
import type { Control, LocalControl } from '@highball/contracts';
import { label, type Label, type Plant } from './plant';

export interface Coil extends Label {
  control: Control | LocalControl;
}

const coil = (object: string, mnemonic: string, description: string, control: Coil['control']): Coil => ({
  ...label(object, mnemonic, description),
  control,
});

const blocking = (target: string): Coil[] => [
  coil(target, 'TBZ', 'Block on', { type: 'block', target }),
  coil(target, 'TUZ', 'Block off', { type: 'unblock', target }),
];

export function coilsOf({ id, tracks, devices, signals, zone }: Plant): Coil[] {
  return [
    ...tracks.flatMap(blocking),
    ...devices.flatMap((target) => [
      coil(target, 'NWZ', 'Throw normal', { type: 'throw', target, position: 'normal' }),
      coil(target, 'RWZ', 'Throw reverse', { type: 'throw', target, position: 'reverse' }),
      ...blocking(target),
    ]),
    ...signals.flatMap(({ id: entrance, exits }) => [
      coil(entrance, 'GZ', 'Request the route for which the switches lie', { type: 'request', entrance }),
      coil(entrance, 'STZ', 'Put to Stop and cancel the route', { type: 'cancel', entrance }),
      coil(entrance, 'TRZ', 'Start the timed release', { type: 'release', entrance }),
      ...blocking(entrance),
      ...exits.map((exit) =>
        coil(entrance, `XZ_${exit}`, `Request the route to ${exit}`, { type: 'route', entrance, exit }),
      ),
    ]),
    ...(zone?.modes.map(({ id: mode, name }) =>
      coil(id, `MODE${mode}Z`, `Request mode ${mode} (${name})`, { type: 'mode', zone: zone.id, mode }),
    ) ?? []),
    ...signals.flatMap(({ id: entrance, callOns }) =>
      callOns.map((exit) =>
        coil(entrance, `COZ_${exit}`, `Request a call-on into ${exit}`, { type: 'call-on', entrance, exit }),
      ),
    ),
    coil(id, 'LCZ', 'Grant local control', { type: 'local', target: id, granted: true }),
    coil(id, 'OCZ', 'Take control back for the office', { type: 'local', target: id, granted: false }),
  ];
}

/** The same for two controls that share a coil. A dispatcher's reason stays in the office. */
export function controlKey(control: Coil['control']): string {
  switch (control.type) {
    case 'mode':
      return JSON.stringify([control.type, control.zone, control.mode]);
    case 'route':
    case 'call-on':
      return JSON.stringify([control.type, control.entrance, control.exit]);
    case 'throw':
      return JSON.stringify([control.type, control.target, control.position]);
    case 'local':
      return JSON.stringify([control.type, control.target, control.granted]);
    case 'request':
    case 'cancel':
    case 'release':
      return JSON.stringify([control.type, control.entrance]);
    case 'protect':
    case 'restrict':
    case 'permit':
    case 'lift':
    case 'block':
    case 'unblock':
      return JSON.stringify([control.type, control.target]);
  }
}
