// A field in a process of its own, which a test can freeze or kill. It prints each control that it acts on.
import { readFileSync } from 'node:fs';
import { serveCodeLine } from '../field/serve';
import { chartsOf } from '../map/chart';
import { decodePicture } from '../map/picture';

const options = JSON.parse(readFileSync(0, 'utf8'));
const stations = Object.fromEntries(
  chartsOf(options.territory).map((chart) => {
    const shown = decodePicture(chart, []);
    const control = async (control) => {
      console.log(JSON.stringify(control));
      return { outcome: 'accepted' };
    };
    return [chart.plant.id, { indications: () => shown, control }];
  }),
);
serveCodeLine({ ...options, stations }).then(() => console.log('"ready"'));
// Should the test's own process die, this one does not stay for ever.
setTimeout(() => process.exit(1), 60_000);
