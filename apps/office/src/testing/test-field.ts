import { isProtectionControl, serveCodeLine } from '@highball/codeline';
import type { Answer, CabReport, Control, CutOut, Indications } from '@highball/contracts';
import { addresseeOf, type Territory } from '@highball/territory';
import { freePorts } from '@highball/testing';

function atRest(territory: Territory, controlPoint: string): Indications {
  const each = (table, indication) =>
    Object.fromEntries(
      Object.keys(table)
        .filter((id) => table[id].controlPoint === controlPoint)
        .map((id) => [id, { blocked: false, ...indication }]),
    );
  return {
    tracks: each(territory.tracks, { occupied: false }),
    devices: each(territory.devices, { position: 'normal', called: 'normal', locked: false }),
    signals: each(territory.signals, {
      aspect: 'stop',
      requested: false,
      timeLeftS: 0,
      holding: false,
      releaseLeftS: 0,
    }),
    zone: { mode: '2', overdue: false },
    linksDown: [],
    restarting: false,
  };
}

/** Control points on real Modbus, which show what a test sets and keep each control that reaches them. */
export async function testField(territory: Territory) {
  const ids = Object.keys(territory.controlPoints);
  const shown = Object.fromEntries(ids.map((id) => [id, atRest(territory, id)]));
  let server;
  const field = {
    address: { host: '127.0.0.1', port: await freePorts(ids.length) },
    controls: [] as Control[],
    shown,
    /** What each local panel has for the office. A test empties it, so until then it is offered again and again. */
    records: Object.fromEntries(ids.map((id) => [id, []])),
    receipts: [] as string[],
    /** What the train radio hears. A cut-out shows in it at once. */
    cabs: [] as CabReport[],
    answer: (control: Control): Answer | Promise<Answer> => {
      if (control.type === 'block' || control.type === 'unblock')
        field.set(control.target, { blocked: control.type === 'block' });
      if (isProtectionControl(control)) {
        const holder = shown[addresseeOf(territory, control)];
        const others = (holder.protections ?? []).filter(
          ({ number, target }) => number !== control.number || target !== control.target,
        );
        const held = control.type === 'protect' ? { ...control, occupied: undefined } : control;
        holder.protections = held.type === 'lift' ? others : [...others, held];
      }
      return { outcome: 'accepted' };
    },
    set(id: string, change: object) {
      for (const { tracks, devices, signals } of Object.values(shown)) {
        Object.assign(tracks[id] ?? devices[id] ?? signals[id] ?? {}, change);
      }
    },
    async start() {
      const station = (id: string) => ({
        indications: () => structuredClone(shown[id]),
        local: {
          async grant(granted: boolean): Promise<Answer> {
            shown[id].local = granted;
            return { outcome: 'accepted' };
          },
          polled: () => undefined,
          waiting: () => field.records[id],
          delivered: (recordIds: string[]) => void field.receipts.push(...recordIds),
        },
        radio: {
          reports: () => field.cabs.filter(({ track }) => track in shown[id].tracks),
          cutOut({ track, equipment }: CutOut): Answer {
            for (const cab of field.cabs) if (cab.track === track) cab.equipment[equipment] = 'cut-out';
            return { outcome: 'accepted' };
          },
        },
        async control(control: Control) {
          field.controls.push(control);
          return field.answer(control);
        },
      });
      const stations = Object.fromEntries(ids.map((id) => [id, station(id)]));
      server = await serveCodeLine({ territory, ...field.address, stations });
    },
    async stop() {
      await server?.close();
      server = undefined;
    },
  };
  return field;
}
