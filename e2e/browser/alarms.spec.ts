import { faultToClear, listen } from './support/alarms';
import { expect, MARKUP, openDemo, test } from './support/fixtures';

const QUIET_MORNING = ['--no-trains', '--at', '06:00'];

test('an alarm sounds, is acknowledged, returns to normal and is shelved', async ({ page }) => {
  const tones = await listen(page);
  const desk = await openDemo(page, ...QUIET_MORNING, '--speed', 5);
  const alarms = desk.region('Alarms');
  const alarm = desk.alarm('intrusion');
  const lamp = page.getByRole('status', { name: 'Unacknowledged alarms' });
  const trip = () => desk.instruct({ action: 'fault', type: 'intrusion', target: 'RUN' });
  const mend = () => desk.instruct({ action: 'mend', target: 'RUN' });

  await test.step('it says that it cannot sound, until the page is touched', async () => {
    await trip();
    await expect(lamp).toContainText('High 1 alarm');
    await expect(alarms).toContainText('No sound until you click or press a key');
    await expect(desk.object('RUN')).toContainText('INTRUSION');
    await desk.audit('alarm-new');
    await page.keyboard.press('/');
    await expect.poll(tones).toBeGreaterThan(0);
    await expect(alarms).not.toContainText('No sound');
  });

  await test.step('once acknowledged, it clears in silence', async () => {
    await alarm.getByRole('button', { name: 'Acknowledge' }).click();
    await expect(alarm).toContainText('Acknowledged by demo');
    await expect(lamp).toBeEmpty();
    const heard = await tones();
    await mend();
    await expect(alarms).toContainText('No alarms.');
    await desk.wait(15);
    expect(await tones()).toBe(heard);
  });

  await test.step('muted, it still shows; and one that nobody saw waits after its cause has gone', async () => {
    await desk.button('Mute').click();
    await expect(alarms).toContainText('Sound is off');
    const heard = await tones();
    await trip();
    await expect(alarm).toHaveAttribute('data-standing', 'unacknowledged');
    await mend();
    await expect(alarm).toContainText('Back to normal');
    await expect(lamp).toContainText('1 alarm');
    expect(await tones()).toBe(heard);
    await desk.type('ack');
    await expect(alarm).toHaveCount(0);
    await desk.type('mute');
  });

  await test.step('shelved, it is silent until its time is up', async () => {
    await trip();
    await alarm.getByRole('button', { name: 'Shelve…' }).click();
    await page.getByLabel('Reason').fill(MARKUP);
    await page.getByRole('combobox', { name: 'For' }).selectOption('15 minutes');
    await desk.audit('shelve');
    await desk.button('Shelve').click();
    await expect(alarm).toContainText(/Shelved by demo until 06:\d\d/);
    await expect(alarm).toContainText(MARKUP);
    await expect(lamp).toBeEmpty();
    const heard = await tones();
    await desk.speed(120);
    await expect(alarm).toHaveAttribute('data-standing', 'unacknowledged', { timeout: 45_000 });
    await expect.poll(tones).toBeGreaterThan(heard);
  });
});

test('each fault of the plant raises its alarm, which clears when it is mended', async ({ page }) => {
  test.setTimeout(180_000);
  const desk = await openDemo(page, ...QUIET_MORNING, '--speed', 60);
  const fault = (type, target) => () => desk.type(`fault ${type} ${target}`);
  const mend = (target) => () => desk.type(`mend ${target}`);

  await test.step('intrusion', () =>
    faultToClear(desk, 'intrusion', 'TK1', fault('intrusion', 'tk1'), mend('tk1')));

  await test.step('unexplained occupancy', () =>
    faultToClear(
      desk,
      'unexplained-occupancy',
      'SINGLE',
      fault('false-occupancy', 'single'),
      mend('single'),
    ));

  await test.step('vital link down', () =>
    faultToClear(desk, 'link-down', 'CP269', fault('link-down', 'cp269'), mend('cp269')));

  await test.step('out of correspondence', async () => {
    const jam = async () => {
      await desk.instruct({ action: 'fault', type: 'jam', target: 'CP242.1SW' });
      await desk.wait(10);
      await desk.type('throw cp242.1sw reverse');
    };
    await faultToClear(desk, 'out-of-correspondence', 'CP242.1SW', jam, mend('cp242.1sw'));
  });

  await test.step('mode change overdue', async () => {
    const stick = async () => {
      await desk.instruct({ action: 'fault', type: 'jam', target: 'CP269.3SW' });
      await desk.type('mode 3');
    };
    await faultToClear(desk, 'mode-overdue', 'ETS', stick, async () => {
      await desk.audit('mode-overdue');
      await desk.type('mend cp269.3sw');
    });
    await desk.shows({ ETS: '3' });
  });

  await test.step('a dead control point is one alarm, though its neighbours lose their links to it', async () => {
    const { seq } = await desk.get('state');
    await faultToClear(desk, 'code-line-down', 'CP242', fault('restart', 'cp242'), async () => {
      await expect(desk.object('CP269')).toContainText('LINK TO CP242 DOWN');
      await desk.wait(90);
      await desk.audit('dead-control-point');
      await desk.type('mend cp242');
    });
    await desk.wait(90);
    const raised = (await desk.journal('alarm')).filter(
      (event) => event.seq > seq && event.change === 'raised',
    );
    expect(raised.map(({ alarm }) => alarm.kind)).toEqual(['code-line-down']);
  });
});

test('each misdeed of a train raises its alarm, which clears when it is put right', async ({ page }) => {
  test.setTimeout(180_000);
  const desk = await openDemo(page, ...QUIET_MORNING, '--speed', 60);
  const takeAway = async (train) => {
    await desk.instruct({ action: 'remove', train });
    await desk.type(`remove ${train}`);
    await desk.button('Remove the id').click();
  };
  await desk.place('P1', 'passenger', 'FLO1', 'north');
  await desk.route('CP211.4N', 'SINGLE');
  await expect(desk.tag('P1', 'SINGLE')).toBeVisible({ timeout: 45_000 });
  await desk.shows({ 'CPDEL.7T': 'clear' });

  await test.step('loss of shunt', () =>
    faultToClear(
      desk,
      'train-lost',
      'SINGLE',
      () => desk.type('fault shunt-loss single'),
      () => desk.type('mend single'),
    ));

  await test.step('reversing in a block', async () => {
    const goBack = async () => {
      await desk.wait(240);
      await desk.instruct({ action: 'turn', train: 'P1' });
      await desk.type('fault overrun P1');
    };
    await faultToClear(desk, 'train-reversed', 'SINGLE', goBack, async () => {
      await expect(desk.region('Trains')).toContainText(/P1 \S+ south/);
      await takeAway('P1');
    });
  });

  await test.step('signal overrun', async () => {
    const overrun = async () => {
      await desk.place('P2', 'passenger', 'BORD', 'south');
      await expect(desk.tag('P2', 'BORD')).toBeVisible();
      await desk.type('fault overrun P2');
    };
    await faultToClear(desk, 'overrun', 'CP269.2S-1', overrun, async () => {
      await desk.audit('overrun');
      await takeAway('P2');
    });
  });
});
