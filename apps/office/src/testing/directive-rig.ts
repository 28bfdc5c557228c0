import { randomUUID } from 'node:crypto';
import type { OfficeOptions } from '..';
import { officeAndRailroad } from './railroad-rig';
import { eventually, type prepare } from './rig';

export const FOUL = { kind: 'foul-time', tracks: ['SINGLE', 'CP242.1T'], holder: 'Gang 12' };

/** A dispatcher's paperwork, through the API. */
export function withDirectives<Rig extends Awaited<ReturnType<typeof prepare>>>(rig: Rig) {
  const desk = {
    async draft(terms: object, rest = {}): Promise<string> {
      const { body } = await rig.post('/directives', { id: randomUUID(), terms, ...rest });
      expect(body).toMatchObject({ outcome: 'accepted' });
      return body.directive.directiveId;
    },
    step: async (id: string, step: string, rest = {}, token?: string) =>
      (await rig.post(`/directives/${id}/steps`, { id: randomUUID(), step, ...rest }, { token })).body,
    async must(id: string, step: string, rest = {}) {
      const { outcome, reason, message, directive } = await desk.step(id, step, rest);
      expect([step, outcome === 'accepted' ? outcome : (reason ?? message)]).toEqual([step, 'accepted']);
      return directive;
    },
    /** From nothing to in effect. */
    async issue(terms: object, rest = {}): Promise<string> {
      const id = await desk.draft(terms, rest);
      const { addressees } = await desk.must(id, 'transmit');
      for (const { name } of addressees) await desk.must(id, 'repeat', { addressee: name });
      await desk.must(id, 'effect');
      return id;
    },
    alarm: (alarmId: string, alarm: object = {}) =>
      eventually(async () => expect((await rig.state()).alarms[alarmId]).toMatchObject(alarm)),
    raised: async () =>
      (await rig.events('alarm')).filter(({ change }) => change === 'raised').map(({ alarm }) => alarm.kind),
  };
  return Object.assign(rig, desk);
}

export async function directivesAndRailroad(mode = '1', overrides: Partial<OfficeOptions> = {}) {
  const rig = withDirectives(await officeAndRailroad(mode, overrides));
  /** What the field itself holds, whatever the office believes. */
  const held = () =>
    Object.keys(rig.options.territory.controlPoints).flatMap(
      (id) => rig.railroad.indications(id)?.protections ?? [],
    );
  return Object.assign(rig, { held });
}
