// A file that is either wholly the old or wholly the new, whenever the power goes.
import { InputError } from '@highball/documents';
import { createHash } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';

const FORMAT = 1;

const digest = (text: string) => createHash('sha256').update(text).digest('hex');

interface Kind {
  name: string;
  /** What removing a damaged one does, to follow "remove it to". */
  ifRemoved: string;
  mode?: number;
}

const FIELD_STATE: Kind = {
  name: 'field state',
  ifRemoved: 'start a new railroad with no trains, blocks or locks',
};

export class StateFile<T> {
  constructor(
    readonly path: string,
    private readonly kind = FIELD_STATE,
  ) {}

  read(): T | undefined {
    if (!existsSync(this.path)) return undefined;
    const { format, sha256, content } = this.parse();
    if (typeof format === 'number' && format > FORMAT) {
      throw this.error(
        `The ${this.kind.name} is in format ${format}, and this version reads up to ${FORMAT}.`,
        'Upgrade Highball.',
      );
    }
    // Locks are never guessed at: a damaged file stops the field from starting.
    if (content === undefined || sha256 !== digest(JSON.stringify(content))) {
      throw this.error(
        `The ${this.kind.name} is damaged.`,
        `Restore the file, or remove it to ${this.kind.ifRemoved}.`,
      );
    }
    return content as T;
  }

  write(content: T): void {
    const text = JSON.stringify(content);
    const draft = `${this.path}.new`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(draft, `{"format":${FORMAT},"sha256":"${digest(text)}","content":${text}}\n`, {
        flush: true,
        mode: this.kind.mode,
      });
      renameSync(draft, this.path);
      if (process.platform !== 'win32') syncFolder(dirname(this.path));
    } catch (error) {
      const { code = 'error' } = error as NodeJS.ErrnoException;
      throw this.error(
        `The ${this.kind.name} cannot be written (${code}).`,
        'Give --data a folder that can be written to and has room.',
      );
    }
  }

  misfit(territory: string, reason: string): InputError {
    return this.error(
      `The field state does not fit the territory ${territory}: ${reason}.`,
      'Use the territory that it was saved with, or another --data folder.',
    );
  }

  private error(message: string, mend: string): InputError {
    return new InputError({ file: this.path, message, mend });
  }

  private parse(): { format?: unknown; sha256?: unknown; content?: unknown } {
    try {
      return { ...(JSON.parse(readFileSync(this.path, 'utf8')) as object) };
    } catch {
      return {};
    }
  }
}

function syncFolder(path: string): void {
  const folder = openSync(path, 'r');
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}
