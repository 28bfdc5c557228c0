// The file that --html names.
import { InputError } from '@highball/documents';
import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Checks the file at once, since the work may be long, and gives the way to write it afterwards. */
export function pageWriter(file: string): (page: string) => void {
  const found = writing(file, () => statSync(file, { throwIfNoEntry: false }));
  // A slip of the hand must not replace a timetable or a table.
  if (found && (found.isDirectory() || !/\.html?$/i.test(file)))
    throw new InputError({
      file,
      message: 'This exists, and is not a page.',
      mend: 'Give --html a name that ends in .html.',
    });
  writing(file, () => {
    accessSync(found ? file : dirname(file), constants.W_OK);
  });
  return (page) => {
    writing(file, () => {
      writeFileSync(file, page);
    });
  };
}

function writing<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = 'error' } = error as NodeJS.ErrnoException;
    const mend = 'Name a file in a folder that exists and may be written.';
    throw new InputError({ file, message: `The page cannot be written (${code}).`, mend });
  }
}
