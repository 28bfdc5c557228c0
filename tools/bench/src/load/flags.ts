import { Command, InvalidArgumentError } from 'commander';

export const wholeNumber = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Make it a whole number from ${least} to ${most}.`);
};

export interface CommonFlags {
  seed: number;
  dir: string;
  json?: boolean;
}

export const command = (script: string, description: string): Command =>
  new Command(`npm run ${script} --`)
    .description(description)
    .option('--seed <n>', 'chooses the order of the changes', wholeNumber(0, 2 ** 31), 1)
    .option('--dir <path>', 'a folder on the disk to be measured; what is put there is removed', 'dist/bench')
    .option('--json', 'print the results as JSON')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));

/** Ends the process once this has been written, even to a pipe. */
export function finish(text: string, status: number): void {
  process.stdout.write(`${text}\n`, () => process.exit(status));
}
