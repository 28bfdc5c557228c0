import { describeCommand } from '@highball/contracts';
import { expect, openDemo, scenario, test } from './support/fixtures';

const FAST = 120;

test('a freight goes north and back by clicking, and a passenger train passes it each way', async ({
  page,
}) => {
  test.setTimeout(170_000);
  const desk = await openDemo(page, ...scenario('north-and-back'), '--speed', FAST);
  // The console offers no exit that the mode forbids, so those requests are typed.
  const notOffered = async (entrance, exit) => {
    await desk.object(entrance).click();
    await expect(page.getByRole('menu').or(page.locator('[data-marks~=entrance]'))).toBeVisible();
    expect(await desk.marked('exit')).not.toContain(exit);
    await page.keyboard.press('Escape');
    await desk.type(`route ${entrance} ${exit}`);
    await desk.answered('Refused', `Route ${entrance} to ${exit}`);
  };

  await desk.shows({ ETS: '1', YARD: 'occupied' });
  await notOffered('CP211.10N', 'RUN');
  await desk.requestMode('2');
  await desk.shows({ ETS: '2' });
  await expect(desk.object('CP211.10N')).toHaveAttribute('data-blocked', 'false');

  await test.step('the freight runs north and is locked into TK1', async () => {
    await desk.route('CP211.10N', 'RUN');
    await desk.shows({ RUN: 'occupied', YARD: 'clear', 'CP211.5DR': 'normal' });
    await notOffered('CPDEL.8N', 'TK2');
    await desk.route('CPDEL.8N', 'TK1');
    await desk.shows({ TK1: 'occupied', SINGLE: 'clear', 'CP242.5DR': 'normal', 'CPDEL.7DR': 'normal' });
  });

  await test.step('a passenger train passes it on TK2', async () => {
    await desk.shows({ FLO1: 'occupied' });
    await desk.speed(40);
    await desk.route('CP211.4N', 'BORD');
    await desk.shows({ TK2: 'occupied' });
    await desk.speed(1);
    await expect(desk.object('TK2')).toContainText('20 MPH');
    await desk.route('CP269.2N-1', 'ROB', 'Refused');
    await desk.speed(FAST);
    await desk.shows({ TK2: 'clear', 'CP269.1T': 'clear', 'CP269.3T': 'clear', BORD: 'clear' });
    await desk.wait(15);
  });

  await test.step('the freight may leave only to the Robbinsville Secondary', async () => {
    await notOffered('CP269.2N-1', 'BORD');
    await notOffered('CP242.2S-1', 'RUN');
    await desk.route('CP269.2N-1', 'ROB');
    await desk.shows({ TK1: 'clear', 'CP269.3T': 'clear', 'CP269.5DR': 'normal' });
    const arrivals = async () => {
      const states = (await desk.journal('state')).filter(({ id }) => id === 'ROB').map(({ state }) => state);
      return states.filter((state, index) => state === 'occupied' && states[index - 1] !== state).length;
    };
    await expect.poll(arrivals).toBe(2);
    await desk.wait(5);
  });

  await test.step('southward it is locked into TK2, and a passenger train passes on TK1', async () => {
    await desk.route('CP269.2S-2', 'TK2');
    await desk.shows({
      TK2: 'occupied',
      ROB: 'clear',
      'CP269.9DR': 'normal',
      'CP269.5DR': 'normal',
      BORD: 'occupied',
    });
    await desk.route('CP269.2S-1', 'FLO2');
    await expect(desk.events).toContainText('FLO2 occupied', { timeout: 45_000 });
    await desk.shows({ MAIN: 'clear', 'CP211.1T': 'clear' });
    await desk.wait(15);
    await desk.requestMode('1');
    await desk.answered('Refused', 'Mode 1');
  });

  await test.step('it clears to the yard, and only then can the mode change', async () => {
    await desk.route('CP242.2S-2', 'RUN');
    await desk.shows({ RUN: 'occupied', SINGLE: 'clear', 'CPDEL.7DR': 'normal' });
    await desk.route('CP211.10S', 'YARD');
    await desk.shows({ RUN: 'clear', 'CP211.10T': 'clear', 'CP211.5DR': 'normal' });
    await desk.wait(15);
    await desk.requestMode('1');
    await desk.shows({ ETS: '1' });
    await desk.answered('Accepted', 'Mode 1');
  });

  const outcomes = (await desk.journal('outcome')).filter(({ cause }) => !cause);
  expect(outcomes.map(({ command, outcome }) => `${describeCommand(command)}: ${outcome}`)).toEqual([
    'route CP211.10N RUN: refused',
    'mode ETS 2: accepted',
    'route CP211.10N RUN: accepted',
    'route CPDEL.8N TK2: refused',
    'route CPDEL.8N TK1: accepted',
    'route CP211.4N BORD: accepted',
    'route CP269.2N-1 ROB: refused',
    'route CP269.2N-1 BORD: refused',
    'route CP242.2S-1 RUN: refused',
    'route CP269.2N-1 ROB: accepted',
    'route CP269.2S-2 TK2: accepted',
    'route CP269.2S-1 FLO2: accepted',
    'mode ETS 1: refused',
    'route CP242.2S-2 RUN: accepted',
    'route CP211.10S YARD: accepted',
    'mode ETS 1: accepted',
  ]);

  // What came and went too quickly to be seen on the screen is in the journal, in this order.
  const moments = [
    { 'CPDEL.7SW': 'reverse', 'CPDEL.7DR': 'reverse', 'CP242.2N': 'clear', 'CP269.7DR': 'normal' },
    { TK1: 'occupied', TK2: 'occupied', 'CP242.5DR': 'normal', 'CP269.7DR': 'normal' },
    { BORD: 'occupied', TK2: 'clear', TK1: 'occupied' },
    { TK1: 'occupied', TK2: 'occupied', 'CP242.3DR': 'normal', 'CP269.9DR': 'normal' },
    { FLO2: 'occupied', TK2: 'occupied' },
    { YARD: 'occupied', RUN: 'clear' },
  ];
  const states = {};
  for (const { id, state } of await desk.journal('state')) {
    states[id] = state;
    if (moments[0] && Object.entries(moments[0]).every(([each, wanted]) => states[each] === wanted))
      moments.shift();
  }
  expect(moments).toEqual([]);
});
