// What must hold at the end. It goes by the tap, the clients' notes and plain SQL, so no office vouches for itself.
import { wasAccepted, wasTaken } from './tap.mjs';

const MNEMONICS = { block: 'TBZ', unblock: 'TUZ' };

/**
 * Gives each command the `controls` that the field took for it. `cutOff` lists the times in which an active office
 * had lost its database for good. A cancel in hand then is marked `unlogged`: that office sends it all the same.
 */
export function attribute(commands, controls, events, cutOff, fail) {
  const byCoil = new Map();
  for (const command of commands) {
    command.controls = [];
    command.cutOff = cutOff.some(({ fromMs, toMs }) => command.fromMs <= toMs && fromMs <= command.toMs);
    command.unlogged = command.cutOff && command.type === 'cancel';
    if (!byCoil.get(command.coil)?.push(command)) byCoil.set(command.coil, [command]);
  }
  // The office's own blocks, such as those of a mode. Each that it has journalled accounts for one control.
  const caused = events
    .filter(({ type, cause }) => type === 'command' && cause)
    .map(({ command }) => `${command.target}.${MNEMONICS[command.type]}`);
  for (const control of controls.filter(wasTaken)) {
    const { name, office, atMs, deposed } = control;
    const command = byCoil.get(name)?.findLast(({ fromMs }) => fromMs <= atMs);
    if (deposed)
      fail('deposed', `The field took ${name} from ${office}, which was not the last to claim it.`);
    const inHand = command && atMs <= command.toMs;
    const due = inHand && command.controls.length === 0 && command.answers[0]?.body.outcome !== 'refused';
    if (!due && caused.includes(name)) caused.splice(caused.indexOf(name), 1);
    else if (inHand) command.controls.push(control);
    else fail('once', `The field took ${name} from ${office} when no command for it was in hand.`);
  }
}

/** Gives the count of unlogged cancels that a successor, which could not know of them, sent again. */
export function checkControls(commands, fail) {
  let cancelsTwice = 0;
  for (const { id, type, controls, answers, unlogged } of commands) {
    const times = controls.flatMap(({ results }) => results).length;
    if (unlogged && times === 2 && new Set(controls.map(({ office }) => office)).size === 2) cancelsTwice++;
    else if (times > 1) fail('once', `The field took command ${id} ${times} times.`);
    const said = (outcome) => answers.some(({ body }) => body.outcome === outcome);
    const accepted = controls.some(wasAccepted);
    if (said('refused') && accepted && !unlogged)
      fail('once', `Command ${id} was answered refused, and the field accepted it.`);
    // An office may keep several blocks on the strength of one in the field.
    if (said('accepted') && !accepted && !type.endsWith('block'))
      fail('once', `Command ${id} was answered accepted, and the field never accepted it.`);
  }
  return cancelsTwice;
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

/** Gives the counts of the answers that the journal lacks for a reason. */
export function checkAnswers(events, commands, fail) {
  const outcomes = new Map();
  for (const event of events.filter(({ type }) => type === 'outcome')) {
    if (outcomes.has(event.commandId)) fail('answers', `Command ${event.commandId} has two outcomes.`);
    outcomes.set(event.commandId, event);
  }
  const lacking = { refusals: 0, cancels: 0 };
  for (const { id, answers, cutOff, unlogged } of commands) {
    const logged = outcomes.get(id);
    const { body } =
      answers.find(({ body }) => logged?.outcome !== body.outcome || logged.refusal !== body.refusal) ?? {};
    if (!body) continue;
    if (cutOff && body.refusal === 'journal-down' && logged?.outcome !== 'accepted') lacking.refusals++;
    else if (unlogged) lacking.cancels++;
    else {
      const words = (said) => (said ? `${said.outcome} ${said.refusal ?? ''}`.trim() : 'no outcome');
      fail('answers', `Command ${id} was answered ${words(body)}; the journal has ${words(logged)}.`);
    }
  }
  return lacking;
}
