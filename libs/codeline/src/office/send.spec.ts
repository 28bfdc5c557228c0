import { RefusalName } from '@highball/contracts';
import { freePorts } from '@highball/testing';
import { chartsOf } from '../map/chart';
import { ACCEPTED, refusal, sleep, startBoth, startOffice, territory, until } from '../testing/rig';

const THROW = { type: 'throw', target: 'CP242.1SW', position: 'reverse' };

test('every command reaches the control point that owns it, once', async () => {
  const { office, field } = await startBoth();
  for (const { plant, coils } of chartsOf(territory)) {
    const commands = coils
      .map(({ control }) => control)
      .filter(
        ({ type }) => type !== 'request' && type !== 'local' && (type !== 'mode' || plant.id === 'CP211'),
      );
    for (const command of commands) expect(await office.line.send(command)).toEqual(ACCEPTED);
    expect(field.stations[plant.id].controls).toEqual(commands);
  }
});

test("a dispatcher's reason stays in the office", async () => {
  const { office, CP242 } = await startBoth();
  await office.line.send({ type: 'block', target: 'CP242.1T', reason: 'rail repair' });
  expect(CP242.controls).toEqual([{ type: 'block', target: 'CP242.1T' }]);
});

test('every refusal comes back with what is in the way and what holds it', async () => {
  const { office, CP242 } = await startBoth();
  const answers = [
    ...RefusalName.options.map((name) => refusal(name, 'TK2')),
    refusal('route-locked', 'CP242.1SW', 'CP242.2N'),
    refusal('special-locking', 'CP269.7DR', '5b'),
    refusal('special-locking', 'CP211.3SW', 'crossover'),
    refusal('link-down', 'CPDEL'),
    refusal('mode-changing', 'ETS'),
  ];
  for (const answer of answers) {
    CP242.respond = () => answer;
    expect(await office.line.send(THROW)).toEqual(answer);
  }
});

test('the office has been shown what a control did before it hears the answer', async () => {
  const { office, CP242 } = await startBoth({ pollMs: 60_000 });
  CP242.respond = async ({ position }) => {
    await sleep(CP242.controls.length % 4);
    CP242.change((shown) => (shown.devices['CP242.1SW'].called = position));
    return ACCEPTED;
  };
  for (let round = 0; round < 20; round++) {
    const position = round % 2 ? 'normal' : 'reverse';
    await office.line.send({ ...THROW, position });
    expect(office.shown.CP242.devices['CP242.1SW'].called).toBe(position);
  }
});

test('more concurrent sends than the ring holds each get their own answer, in any order', async () => {
  const { office, CP242 } = await startBoth({}, { controlLifeMs: 15_000 });
  const names = RefusalName.options;
  const tracks = Object.keys(territory.tracks);
  const answerTo = (n) => refusal(names[n % names.length], tracks[Math.floor(n / names.length)]);
  CP242.respond = async () => {
    const n = CP242.controls.length - 1;
    await sleep((n * 7) % 40);
    return answerTo(n);
  };
  const answers = await Promise.all(Array.from({ length: 150 }, () => office.line.send(THROW)));
  expect(answers).toEqual(answers.map((_, n) => answerTo(n)));
  expect(CP242.controls).toHaveLength(150);
});

test('answers that the field gives all at once do not overrun the ring', async () => {
  const { office, CP242 } = await startBoth({}, { controlLifeMs: 15_000 });
  // Holds every answer until controls stop arriving.
  const held = [];
  let lull;
  CP242.respond = () => {
    clearTimeout(lull);
    lull = setTimeout(() => held.splice(0).forEach((give) => give(ACCEPTED)), 50);
    return new Promise((give) => held.push(give));
  };
  const answers = await Promise.all(Array.from({ length: 60 }, () => office.line.send(THROW)));
  expect(answers).toEqual(Array(60).fill(ACCEPTED));
});

test('a control whose turn never comes is refused unwritten', async () => {
  const { office, CP242 } = await startBoth({ answerTimeoutMs: 500 });
  CP242.respond = () => undefined;
  const answers = await Promise.all(Array.from({ length: 60 }, () => office.line.send(THROW)));
  const unconfirmed = answers.filter(({ outcome }) => outcome === 'unconfirmed');
  await CP242.polled(3);
  expect(answers.at(-1)).toEqual(refusal('request-in-hand', 'CP242'));
  expect(CP242.controls).toHaveLength(unconfirmed.length);
});

test('two offices each hear only their own answer', async () => {
  const { office, field, CP242 } = await startBoth();
  const other = startOffice(field.port);
  await other.allUp();
  CP242.respond = ({ position }) => (position === 'normal' ? ACCEPTED : refusal('blocked', 'CP242.1SW'));
  const answers = await Promise.all([
    office.line.send(THROW),
    other.line.send({ ...THROW, position: 'normal' }),
  ]);
  expect(answers).toEqual([refusal('blocked', 'CP242.1SW'), ACCEPTED]);
});

test('a lost control is unconfirmed, and is not sent again', async () => {
  const { office, CP242 } = await startBoth({ answerTimeoutMs: 200 });
  CP242.respond = () => undefined;
  expect(await office.line.send(THROW)).toEqual({ outcome: 'unconfirmed' });
  await CP242.polled(5);
  expect(CP242.controls).toEqual([THROW]);
});

test('a control for a link that is down is refused, and not delivered when it comes back', async () => {
  const { office, CP242 } = await startBoth({ replyTimeoutMs: 200 });
  CP242.dark = true;
  await until(() => !office.up.CP242);
  expect(await office.line.send(THROW)).toEqual(refusal('code-line-down', 'CP242'));
  CP242.dark = false;
  await until(() => office.up.CP242);
  await CP242.polled(5);
  expect(CP242.controls).toEqual([]);
});

test('a control that waits behind an unanswered poll is refused when the link falls', async () => {
  const { office, CP242 } = await startBoth({ replyTimeoutMs: 200 });
  CP242.dark = true;
  await CP242.polled(1);
  const answer = office.line.send(THROW);
  CP242.dark = false;
  expect(await answer).toEqual(refusal('code-line-down', 'CP242'));
  await CP242.polled(5);
  expect(CP242.controls).toEqual([]);
});

test('an exit that the signal does not have is refused in the office', async () => {
  const { office, CP211 } = await startBoth();
  const answer = await office.line.send({ type: 'route', entrance: 'CP211.10S', exit: 'BORD' });
  expect(answer).toEqual(refusal('no-route', 'CP211.10S'));
  expect(CP211.controls).toEqual([]);
});

test('a command that names nothing in the territory is an error', async () => {
  const { line } = startOffice(await freePorts(3));
  await expect(line.send({ type: 'block', target: 'TK9' })).rejects.toThrow('TK9');
  await expect(line.send({ type: 'mode', zone: 'ETS', mode: '9' })).rejects.toThrow('mode ETS 9');
});

test('closing settles a send that is under way, and refuses later ones', async () => {
  const { office, CP242 } = await startBoth();
  CP242.respond = () => undefined;
  const answer = office.line.send(THROW);
  await until(() => CP242.controls.length > 0);
  await office.line.close();
  expect(await answer).toEqual({ outcome: 'unconfirmed' });
  expect(await office.line.send(THROW)).toEqual(refusal('code-line-down', 'CP242'));
  expect(office.healthOf('CP242')).toHaveLength(1);
});
