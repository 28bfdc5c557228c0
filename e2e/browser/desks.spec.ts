import type { Desk } from './support/desk';
import { expect, MARKUP, openOffice, PASSWORD, scenario, test } from './support/fixtures';

/** A real field and office, with `dispatcher` at the desk and a second dispatcher, `relief`, watching. */
async function staff(page, signedIn) {
  const { desk: first } = await openOffice(page, ['dispatcher', 'supervisor'], scenario('waiting-train'));
  await first.signIn('dispatcher', PASSWORD);
  await first.ready();
  const boss: Desk = await signedIn(first.url, 'supervisor');
  await boss.button('Users').click();
  await boss.button('Add a user…').click();
  await boss.dialog.getByLabel('Name').fill('relief');
  await boss.dialog.getByLabel('Password').fill(PASSWORD);
  await boss.button('Add').click();
  await expect(boss.page.getByRole('row', { name: /relief dispatcher/ })).toBeVisible();
  await boss.button('Close').click();
  const second: Desk = await signedIn(first.url, 'relief');
  return { first, second, boss };
}

test('a desk is handed over between two browsers, forced back, and its dispatcher removed', async ({
  page,
  signedIn,
}) => {
  test.setTimeout(150_000);
  const { first, second, boss } = await staff(page, signedIn);

  await test.step('the second dispatcher only watches', async () => {
    await expect(first.standing).toContainText('You hold');
    await expect(second.standing).toContainText('Watching only On duty: dispatcher');
    await second.object('CP211.4N').click();
    await expect(second.page.getByRole('menuitem', { name: 'Route to MAIN' })).toBeDisabled();
    await second.audit('watching');
    await second.page.keyboard.press('Escape');
    await second.type('block tk1');
    await second.answered('Refused', 'Block TK1. CP242 belongs to a desk that you do not hold');
  });

  await test.step('the offer is read and accepted', async () => {
    await first.type(`block tk2 ${MARKUP}`);
    await first.answered('Accepted', 'Block TK2');
    await first.type('rename p001 WORK-1');
    await expect(first.tag('WORK-1', 'FLO2')).toBeVisible();
    await first.button('Desks…').click();
    await first.audit('desks');
    await first.button('Hand over…').click();
    await expect(first.region('Open blocks')).toContainText(`TK2 ${MARKUP} (dispatcher`);
    await first.audit('handover-offer');
    await first.button('Offer the desk').click();
    await expect(first.page.getByRole('alert', { name: 'Handover' })).toContainText('offered to relief');

    await expect(second.button('Read the list…')).toBeVisible();
    await second.audit('handover-card');
    await second.type('accept');
    await expect(second.region('Open blocks')).toContainText(MARKUP);
    await expect(second.region('Open trains')).toContainText('WORK-1');
    for (const list of ['Open alarms', 'Open directives']) await expect(second.region(list)).toBeVisible();
    const read = second.page.getByRole('checkbox');
    await read.check();
    await first.type('block run late news');
    await expect(second.region('Open blocks')).toContainText('late news');
    await expect(read).not.toBeChecked();
    await second.audit('handover-accept');
    await read.focus();
    for (const key of ['Space', 'Tab', 'Tab', 'Enter']) await second.page.keyboard.press(key);

    await expect(second.standing).toContainText('You hold');
    await expect(first.standing).toContainText('Watching only On duty: relief');
    await second.route('CP211.4N', 'MAIN');
    await first.type('throw 7sw reverse');
    await first.answered('Refused', 'Throw CPDEL.7SW');
    expect((await first.journal('desk')).at(-1)).toMatchObject({
      change: 'transferred',
      from: 'dispatcher',
      desk: { holder: 'relief' },
    });
  });

  await test.step('a supervisor forces it back, with a reason', async () => {
    await boss.type('desks');
    await boss.button('Force a transfer…').click();
    await boss.dialog.getByLabel('Reason').fill('taken ill');
    await boss.audit('force');
    await boss.button('Force the transfer').click();
    await expect(first.standing).toContainText('You hold');
    await expect(second.events).toContainText('from relief to dispatcher: “taken ill”');
  });

  await test.step('a removed user lands on the sign-in page', async () => {
    await boss.type('users');
    const row = boss.page.getByRole('row', { name: /^dispatcher/ });
    await expect(row).toContainText('Yes');
    await boss.audit('users');
    await boss.button('Add a user…').click();
    await boss.dialog.getByLabel('Name').fill('relief');
    await boss.dialog.getByLabel('Password').fill(PASSWORD);
    await boss.button('Add').click();
    await expect(boss.dialog.getByRole('alert')).toContainText('relief');
    await boss.audit('add-user');
    await boss.button('Back').click();
    await row.getByRole('button', { name: 'Change…' }).click();
    await boss.audit('change-user');
    await boss.button('Back').click();

    await first.type('help');
    await row.getByRole('button', { name: 'Remove…' }).click();
    await boss.audit('remove-user');
    await boss.button('Remove the user').click();
    await expect(first.page.getByRole('alert')).toHaveText('Your session has ended. Sign in again.');
    await expect(first.page.getByRole('dialog')).toHaveCount(0);
    await expect(row).toHaveCount(0);
    await expect(second.standing).toContainText('Nobody is on duty');
    await second.type('take');
    await expect(second.standing).toContainText('You hold');
  });
});

test('two dispatchers race for one route, and one of them gets it', async ({ page, signedIn }) => {
  test.setTimeout(120_000);
  const { first, second, boss } = await staff(page, signedIn);
  const race = async (...lines: string[]) => {
    const desks = [first, second];
    for (const [index, desk] of desks.entries()) {
      await desk.commandLine.press('Escape');
      await desk.commandLine.fill(lines[index]);
    }
    await Promise.all(desks.map(({ commandLine }) => commandLine.press('Enter')));
    for (const { answer } of desks) await expect(answer).toContainText(/Accepted|Refused/);
    return Promise.all(
      desks.map(async ({ answer }) => /Accepted|Refused/.exec(await answer.textContent())[0]),
    );
  };

  await test.step('from one signal, the desk decides', async () => {
    expect(await race('route 4n main', 'route 4n main')).toEqual(['Accepted', 'Refused']);
    await second.shows({ 'CP211.4N': 'clear' });
  });

  await test.step('a supervisor splits the territory', async () => {
    await boss.button('Desks…').click();
    await boss.button('Arrange…').click();
    await boss.button('Add a desk').click();
    await boss.dialog.getByLabel('Name of desk 2').fill('North desk');
    for (const point of ['CP 242', 'CP 269']) await boss.dialog.getByLabel(`${point} on desk 2`).check();
    await boss.audit('arrange');
    await boss.button('Save').click();
    await expect(second.object('CP242')).toContainText('Desk vacant');
    await second.button('Desks…').click();
    await second.button('Take').click();
    await expect(second.standing).toContainText('You hold North desk');
    await expect(first.object('CP242')).toContainText('Worked by relief');
  });

  await test.step('from the two ends of the single track, the field decides', async () => {
    const lines = ['route 8n-2 single', 'route cp242.2s-1 single'];
    let outcomes = await race(...lines);
    // Two claims that cross on the vital link may both give way, which is safe. Then both ask again.
    while (!outcomes.includes('Accepted')) outcomes = await race(...lines);
    expect(outcomes.toSorted()).toEqual(['Accepted', 'Refused']);
    const signals = ['CPDEL.8N-2', 'CP242.2S-1'];
    const [winner, loser] = outcomes[0] === 'Accepted' ? signals : signals.toReversed();
    for (const desk of [first, second]) await desk.shows({ [winner]: 'clear', [loser]: 'stop' });
    await expect([first, second][outcomes.indexOf('Refused')].answer).toContainText(/SINGLE\. \S+ is /);
    await first.audit('two-desks');
  });
});
