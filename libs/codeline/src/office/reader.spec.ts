import { AnswerCodec } from '../map/answers';
import { chartsOf } from '../map/chart';
import { fingerprintOf } from '../map/registers';
import { Connection } from '../modbus/connection';
import { closeLater, HOST, startField, territory } from '../testing/rig';
import { bytes, rawClient } from '../testing/wire';
import { Reader } from './reader';

const [chart] = chartsOf(territory);

async function reading() {
  const { port } = await startField();
  const connection = new Connection({ host: HOST, port, unit: 1 }, 10_000);
  closeLater(() => connection.close());
  await connection.open();
  const reader = await Reader.identify(connection, chart, fingerprintOf(territory));
  const maintainer = await rawClient(port);
  return {
    reader,
    numbers: async (after, latest) =>
      (await reader.answers(after, latest, new AnswerCodec(territory))).map(({ number }) => number),
    /** Has the controller post 32 answers, `times` over. */
    fillRing: (times) =>
      Promise.all(
        Array.from({ length: times }, () => maintainer.ask([15, ...bytes(0, 32), 4, 255, 255, 255, 255])),
      ),
    postOne: () => maintainer.pulse(0),
  };
}

test('an answer that is newer than the poll waits for the next one', async () => {
  const { reader, numbers, postOne, fillRing } = await reading();
  await postOne();
  const { answers } = await reader.poll();
  expect(await numbers(0, answers)).toEqual([1]);
  await fillRing(1);
  expect(await numbers(0, answers)).toEqual([]);
  expect(await numbers(answers, (await reader.poll()).answers)).toHaveLength(32);
});

test('answers are read across the wrap of their numbers', async () => {
  const { reader, numbers, postOne, fillRing } = await reading();
  await fillRing(2048);
  await postOne();
  expect(await numbers(65_533, (await reader.poll()).answers)).toEqual([65_534, 65_535, 0, 1]);
});
