// What one control point keeps of local control: who has it, and the records that the office has yet to get.
import type { LocalHandover, LocalRecord } from '@highball/contracts';
import { join } from 'node:path';
import { StateFile } from '../state-file';

export interface LocalState {
  handover?: LocalHandover;
  records: LocalRecord[];
}

export class LocalStore {
  state: LocalState;
  private readonly file: StateFile<LocalState> | undefined;

  constructor(dataDir: string | undefined, controlPoint: string) {
    if (dataDir !== undefined)
      this.file = new StateFile(join(dataDir, `local-${encodeURIComponent(controlPoint)}.json`), {
        name: 'record of local control',
        ifRemoved: 'give the office control, and lose the local records that it has not had',
      });
    this.state = this.file?.read() ?? { records: [] };
  }

  /** False, with nothing changed, if it cannot be written. */
  commit(change: Partial<LocalState>): boolean {
    const next = { ...this.state, ...change };
    try {
      this.file?.write(next);
    } catch {
      return false;
    }
    this.state = next;
    return true;
  }

  /** For what has happened whether or not it can be written. The next write that works carries it. */
  note(change: Partial<LocalState>): void {
    if (!this.commit(change)) this.state = { ...this.state, ...change };
  }
}
