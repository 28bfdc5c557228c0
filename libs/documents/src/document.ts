import { InputError, type Problem } from './problem';
import { matchName, suggest } from './suggest';
import type { Path, Tree } from './tree';

export const MAX_PROBLEMS = 200;

/** A user's YAML file whose shape has been checked. Later checks report against it, and so get line numbers. */
export class Document<T> {
  private readonly problems = new Map<string, Problem>();
  private readonly flawed = new Set<string>();

  constructor(
    readonly file: string,
    private readonly tree: Tree,
    public value: T,
  ) {}

  get isClean(): boolean {
    return this.problems.size === 0;
  }

  /** No more problems are taken, so none is worth the work of wording. */
  get isFull(): boolean {
    return this.problems.size > MAX_PROBLEMS;
  }

  /** What was taken out of the file so that the rest could be read. */
  get discarded(): readonly { path: Path; value: unknown }[] {
    return this.tree.discarded;
  }

  report(path: Path, message: string, mend: string, line = this.lineOf(path)): void {
    for (let length = 0; length <= path.length; length++) this.flawed.add(keyOf(path.slice(0, length)));
    if (!this.isFull) this.problems.set(`${line} ${message}`, { file: this.file, line, message, mend });
  }

  /** Whether anything has been reported at this path or within it. */
  hasFlaw(path: Path): boolean {
    return this.flawed.has(keyOf(path));
  }

  /** The known name that `typed` spells. If there is none, reports that and gives `typed` back. */
  resolve(path: Path, typed: string, known: readonly string[], kind: string): string {
    const name = matchName(typed, known);
    if (name === undefined && !this.isFull)
      this.report(path, `There is no ${kind} ${JSON.stringify(typed)}.`, suggest(typed, known));
    return name ?? typed;
  }

  /** Throws all that has been reported so far, in the order of the file. */
  failOnProblems(): void {
    if (this.isClean) return;
    const sorted = [...this.problems.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    const more = {
      file: this.file,
      message: `There are more than ${MAX_PROBLEMS} problems.`,
      mend: 'Mend these first.',
    };
    throw new InputError(this.isFull ? [...sorted.slice(0, MAX_PROBLEMS), more] : sorted);
  }

  /** The line of the deepest part of `path` that the file has. */
  lineOf(path: Path): number {
    return this.tree.lineOf(path);
  }
}

const keyOf = (path: Path) => path.map(String).join('\n');
