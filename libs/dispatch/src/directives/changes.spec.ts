// What the journal or the territory file may have become while the field went on holding its protections.
import { ownerOf } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import { emptyPicture } from '../picture';
import { directiveConditions } from './conditions';
import { draftOf } from './drafting';
import { objectionToStep } from './steps';

const territory = riverLineNorth();
const FOUL = { kind: 'foul-time', tracks: ['SINGLE'], holder: 'Gang 12' };
const CROSSING = {
  kind: 'crossing',
  crossing: 'Hornberger',
  failure: 'activation-failure',
  flaggers: 'none',
};

function desk(terms, changes, holds = true) {
  const picture = emptyPicture(territory);
  const drafted = { at: '2030-01-15T17:00:00.000Z', user: 'pat' };
  const directive = { ...draftOf(territory, picture, { id: 'a', terms }, 300115001, drafted), ...changes };
  picture.directives = { [directive.directiveId]: directive };
  for (const [id, status] of Object.entries(picture.controlPoints)) {
    status.codeLine = 'up';
    status.protections = directive.protections.filter(
      ({ target }) => holds && ownerOf(territory, target) === id,
    );
  }
  picture.objects.ETS.state = '1';
  return {
    against: (step, now = territory) => objectionToStep(now, picture, directive, { id: 'b', step })?.reason,
    alarms: (now = territory) => directiveConditions(now, picture, 0, 0).map(({ kind }) => kind),
  };
}

it('lets no draft take over what the field already holds under its number, as after a restored backup', () => {
  expect(desk(FOUL, {}).against('transmit')).toMatch(/already holds SINGLE under its number/);
  expect(desk(FOUL, {}).against('void')).toBeUndefined();
  expect(desk(FOUL, { placed: true }).against('transmit')).toBeUndefined();
  expect(desk(FOUL, {}, false).against('transmit')).toBeUndefined();
});

it('neither gives nor trusts a directive whose crossing has moved along its circuit', () => {
  const moved = riverLineNorth();
  moved.landmarks.find(({ name }) => name === 'Hornberger').milepost += 0.3;
  expect(desk(CROSSING, {}, false).against('transmit', moved)).toMatch(/territory has changed/);
  const repeated = desk(CROSSING, { state: 'repeated', placed: true });
  expect(repeated.against('effect', moved)).toMatch(/territory has changed/);
  expect([repeated.against('effect'), repeated.alarms()]).toEqual([undefined, []]);
  expect(repeated.alarms(moved)).toEqual(['protection-lost']);
});
