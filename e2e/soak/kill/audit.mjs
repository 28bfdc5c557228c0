// What must hold after a kill. The journal is read with plain SQL, so that no code of the office vouches for itself.
import { DatabaseSync } from '@photostructure/sqlite';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { post } from './load.mjs';
import { run } from './processes.mjs';

export class Audit {
  /** The last event that has been checked. */
  seq = 0;
  #head;
  #verifying = Promise.resolve([]);
  #outcomes = new Set();
  #toAskAgain = [];

  constructor(dataDir) {
    this.dataDir = dataDir;
  }

  /** Gives the faults, in words. */
  async afterKill({ answered = [], shown = [] }) {
    const faults = await this.#verified();
    // It runs while the next office starts, and is awaited before that takes any load.
    this.#verifying = this.#verifyChain();
    const stored = this.#newRows();
    const outcomes = new Map();
    for (const [seq, json] of stored) {
      if (seq !== this.seq + 1) faults.push(`Event ${this.seq + 1} is missing.`);
      this.seq = seq;
      const event = JSON.parse(json);
      if (event.type !== 'outcome') continue;
      if (this.#outcomes.has(event.commandId)) faults.push(`Command ${event.commandId} has two outcomes.`);
      this.#outcomes.add(event.commandId);
      outcomes.set(event.commandId, event);
    }
    for (const event of shown) {
      if (stored.get(event.seq) !== JSON.stringify(event))
        faults.push(`Event ${event.seq} was shown, and is not in the journal as it was shown.`);
    }
    for (const { answer } of answered) {
      const logged = outcomes.get(answer.id);
      if (logged?.outcome !== answer.outcome || logged.reason !== answer.reason)
        faults.push(
          `Command ${answer.id} was answered ${answer.outcome}; the journal has ${logged?.outcome ?? 'no outcome'}.`,
        );
    }
    this.#toAskAgain.push(...answered);
    return faults;
  }

  /** Sends the next office each command that its forerunner answered. */
  async askAgain(url, token) {
    const faults = await this.#verified();
    for (const { request, answer } of this.#toAskAgain.splice(0)) {
      const again = await post(url, 'commands', request, token);
      if (!isDeepStrictEqual(again, answer))
        faults.push(`Command ${answer.id} is now answered ${JSON.stringify(again)}.`);
    }
    return faults;
  }

  async #verified() {
    return (await this.#verifying).splice(0);
  }

  async #verifyChain() {
    const kept = this.#head ? ['--head', this.#head] : [];
    const { status, stdout, stderr } = await run([
      'log',
      'verify',
      '--data',
      this.dataDir,
      '--json',
      ...kept,
    ]);
    if (status !== 0) return [`highball log verify exited with ${status}: ${stdout}${stderr}`];
    const { seq, hash } = JSON.parse(stdout).head;
    this.#head = `${seq}:${hash}`;
    return [];
  }

  #newRows() {
    const journal = new DatabaseSync(join(this.dataDir, 'journal.db'), { readOnly: true, timeout: 5000 });
    try {
      const rows = journal.prepare('SELECT seq, json FROM events WHERE seq > ? ORDER BY seq').all(this.seq);
      return new Map(rows.map(({ seq, json }) => [seq, json]));
    } finally {
      journal.close();
    }
  }
}
