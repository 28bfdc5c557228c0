// Which office has claimed each control point of this process, so that a restart lets no deposed one back in.
import type { ClaimStore, Term } from '@highball/codeline';
import { join } from 'node:path';
import { StateFile } from './state-file';

/** Claims are no safety function, so trouble with their file is told, and stops neither the field nor a takeover. */
export class SavedClaims implements ClaimStore {
  private readonly file: StateFile<[string, Term][]>;
  private terms = new Map<string, Term>();
  private saveDue = false;

  /** `controlPoint` is given by a process that runs only that one. */
  constructor(
    dataDir: string,
    controlPoint?: string,
    private readonly onNotice = (text: string) => process.emitWarning(text),
  ) {
    const name = controlPoint === undefined ? 'claims' : `claim-${encodeURIComponent(controlPoint)}`;
    this.file = new StateFile(join(dataDir, `${name}.json`));
    try {
      this.terms = new Map(this.file.read());
    } catch {
      onNotice(`${this.file.path} cannot be read, and is passed over. The active office will claim again.`);
    }
  }

  get(controlPoint: string): Term | undefined {
    return this.terms.get(controlPoint);
  }

  /** A takeover claims every control point at once. One save serves all those of a turn, before the next is read. */
  set(controlPoint: string, term: Term): void {
    this.terms.set(controlPoint, term);
    if (!this.saveDue) setImmediate(() => this.save());
    this.saveDue = true;
  }

  private save(): void {
    this.saveDue = false;
    try {
      this.file.write([...this.terms]);
    } catch {
      this.onNotice(`${this.file.path} cannot be written. The office's claim holds until the next restart.`);
    }
  }
}
