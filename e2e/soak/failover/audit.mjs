// What must hold at the end. It goes by the tap, the clients' notes and plain SQL, so no office vouches for itself.
import { wasAccepted, wasTaken } from './tap.mjs';

/** These say that nothing was sent, and why the office could not then write so. */
const UNWRITTEN = ['journal-down', 'no-active-office'];

/** Gives each command the `controls` that went out for it. */
export function attribute(commands, controls, fail) {
  const byCoil = new Map();
  for (const command of commands) {
    command.controls = [];
    if (!byCoil.get(command.coil)?.push(command)) byCoil.set(command.coil, [command]);
  }
  for (const control of controls.filter(wasTaken)) {
    const { name, office, atMs, deposed } = control;
    const command = byCoil.get(name)?.findLast(({ fromMs }) => fromMs <= atMs);
    if (deposed)
      fail('deposed', `The field took ${name} from ${office}, which was not the last to claim it.`);
    if (command && atMs <= command.toMs) command.controls.push(control);
    else fail('once', `The field took ${name} from ${office} when no command for it was in hand.`);
  }
}

export function checkControls(commands, fail) {
  for (const { id, type, controls, answers } of commands) {
    const times = controls.flatMap(({ results }) => results).length;
    if (times > 1) fail('once', `The field took command ${id} ${times} times.`);
    const said = (outcome) => answers.some(({ body }) => body.outcome === outcome);
    const accepted = controls.some(wasAccepted);
    if (said('refused') && accepted)
      fail('once', `Command ${id} was answered refused, and the field accepted it.`);
    // An office may keep several blocks on the strength of one in the field.
    if (said('accepted') && !accepted && !type.endsWith('block'))
      fail('once', `Command ${id} was answered accepted, and the field never accepted it.`);
  }
}

export function checkEvents(rows, shown, fail) {
  rows.forEach(({ seq }, at) => {
    const due = (rows[at - 1]?.seq ?? 0) + 1;
    if (seq !== due) fail('gaps', `Event ${due} is missing.`);
  });
  const stored = new Map(rows.map(({ seq, json }) => [seq, json]));
  for (const [seq, text] of shown)
    if (stored.get(seq) !== text) fail('events', `Event ${seq} is not in the journal as it was shown.`);
}

/**
 * `cutOff` lists the times in which an active office had lost its database for good, and so could write nothing.
 * Gives the counts of the answers that the journal lacks for a reason.
 */
export function checkAnswers(rows, commands, cutOff, fail) {
  const outcomes = new Map();
  for (const event of rows.map(({ json }) => JSON.parse(json))) {
    if (event.type !== 'outcome') continue;
    if (outcomes.has(event.commandId)) fail('answers', `Command ${event.commandId} has two outcomes.`);
    outcomes.set(event.commandId, event);
  }
  const lacking = { refusals: 0, cutOff: 0 };
  for (const { id, answers } of commands) {
    const logged = outcomes.get(id);
    const differing = answers.find(
      ({ body }) => logged?.outcome !== body.outcome || logged.refusal !== body.refusal,
    );
    if (!differing) continue;
    const { body, atMs } = differing;
    if (UNWRITTEN.includes(body.refusal) && (logged?.outcome ?? 'refused') === 'refused') lacking.refusals++;
    else if (cutOff.some(({ fromMs, toMs }) => fromMs <= atMs && atMs <= toMs)) lacking.cutOff++;
    else {
      const words = (said) => (said ? `${said.outcome} ${said.refusal ?? ''}`.trim() : 'no outcome');
      fail('answers', `Command ${id} was answered ${words(body)}; the journal has ${words(logged)}.`);
    }
  }
  return lacking;
}
