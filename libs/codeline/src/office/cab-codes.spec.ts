import { shipped } from '@highball/testing';
import { chartsOf } from '../map/chart';
import { pointMap } from '../map/point-map';
import { startField, startOffice, stationsOf, until } from '../testing/rig';
import { rawClient } from '../testing/wire';

test.each(['wes', 'nec-county-ham'])(
  'every code of %s reaches the office, on either heading',
  async (name) => {
    const territory = shipped(name);
    const { id, tracks, headings, codes } = chartsOf(territory)[0].plant;
    const [track, [up, down]] = [tracks.at(-1), headings];
    const { port, stations } = await startField({ territory, stations: { [id]: stationsOf(territory)[id] } });
    const office = startOffice(port, { territory });
    const carries = async (fed, shown = fed) => {
      stations[id].change((indications) => (indications.tracks[track].codes = fed));
      await until(() => JSON.stringify(office.shown[id]?.tracks[track].codes) === JSON.stringify(shown));
    };
    expect(codes.length).toBeGreaterThan(5);
    for (const [at, code] of codes.entries()) await carries({ [up]: code, [down]: codes.at(at - 1) });
    await carries({ [down]: '999' }, { [down]: 'invalid' });
    await carries(undefined);
    await carries({ [down]: codes[2] });
    const { address } = pointMap(territory).find(
      (point) => point.name === `${track}.CODE_${up[0].toUpperCase()}`,
    );
    expect(await (await rawClient(port)).inputs(address, 2)).toEqual([0, 3]);
  },
);
