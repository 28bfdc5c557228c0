/** One thing wrong with a user's input: where it is, what it is, and how to mend it. */
export interface Problem {
  file?: string;
  line?: number;
  message: string;
  mend: string;
}

export function formatProblem({ file, line, message, mend }: Problem): string {
  const place = [file, line].filter((part) => part !== undefined).join(':');
  return `${place ? `${place}: ` : ''}${message} ${mend}`;
}

/** Bad input, to be shown to the user as it is, with no stack trace. */
export class InputError extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem | Problem[]) {
    const all = [problems].flat();
    super(all.map(formatProblem).join('\n'));
    this.name = 'InputError';
    this.problems = all;
  }
}
