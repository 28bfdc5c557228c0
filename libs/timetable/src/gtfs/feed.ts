// A feed's files, in a folder or a zip.
import { InputError } from '@highball/documents';
import { readdir, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { promisify } from 'node:util';
import { open as openZip, type Entry, type Options, type ZipFile } from 'yauzl';
import { chunksOf, fileSource, limitSize, unreadable } from '../files';
import { readTable, type Row } from '../table';
import type { StreamSource } from '../text';

const MAX_FILE_BYTES = 4 * 2 ** 30;
const MAX_ENTRIES = 1000;
/** Small files may pack as well as they like. */
const MAX_PACKING = { ratio: 100, aboveBytes: 4 * 2 ** 20 };

export class Feed {
  private readonly files = new Map<string, StreamSource>();

  /** `all` is by path within the feed. */
  constructor(
    readonly path: string,
    all: Map<string, StreamSource>,
    readonly close: () => void = () => undefined,
  ) {
    const nameOf = (entry: string) => posix.basename(entry.toLowerCase()).replace(/\.(txt|csv)$/, '.txt');
    const homes = [...all.keys()]
      .filter((entry) => nameOf(entry) === 'stop_times.txt')
      .map((entry) => posix.dirname(entry));
    if (homes.length === 0)
      this.refuse('There is no stop_times.txt.', 'Give a GTFS feed: its zip, or the folder with its files.');
    const home = homes.includes('.') ? '.' : homes[0];
    if (home !== '.' && homes.length > 1)
      this.refuse(`There are several feeds here: ${homes.join(', ')}.`, 'Give the folder of one.');
    for (const [entry, source] of all)
      if (posix.dirname(entry) === home && (/\.txt$/i.test(entry) || !this.has(nameOf(entry))))
        this.files.set(nameOf(entry), source);
  }

  has(name: string): boolean {
    return this.files.has(name);
  }

  /** The name to show in messages. */
  file(name: string): string {
    return this.files.get(name)?.file ?? this.path;
  }

  async read(name: string, columns: string[], take: (row: Row) => void): Promise<void> {
    const source = this.files.get(name) ?? this.refuse(`There is no ${name}.`, 'Add it to the feed.');
    if (!(await readTable(source, columns, take))) this.refuse(`${name} is empty.`, 'Get the feed again.');
  }

  /** Agencies publish optional files with nothing in them. */
  async readIfThere(name: string, columns: string[], take: (row: Row) => void): Promise<void> {
    const source = this.files.get(name);
    if (source) await readTable(source, columns, take);
  }

  refuse(message: string, mend: string): never {
    throw new InputError({ file: this.path, message, mend });
  }
}

export async function openFeed(path: string): Promise<Feed> {
  try {
    return (await stat(path)).isDirectory() ? await folderFeed(path) : await zipFeed(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

async function folderFeed(path: string): Promise<Feed> {
  const entries = await readdir(path, { withFileTypes: true });
  const names = entries.map(({ name }) => name);
  if (!names.some((name) => /^stop_times\./i.test(name)))
    for (const { name } of entries.filter((entry) => entry.isDirectory()).slice(0, MAX_ENTRIES))
      for (const inner of await readdir(join(path, name))) names.push(`${name}/${inner}`);
  return new Feed(path, new Map(names.map((name) => [name, fileSource(join(path, name), MAX_FILE_BYTES)])));
}

async function zipFeed(path: string): Promise<Feed> {
  const mend = 'Give a GTFS feed: its zip, whole, or the folder with its files.';
  const zip = await promisify<string, Options, ZipFile>(openZip)(path, {
    lazyEntries: true,
    autoClose: false,
  }).catch((error: unknown) => {
    if (error instanceof Error && 'code' in error) throw error;
    throw new InputError({ file: path, message: 'This is not a zip file, or it is cut short.', mend });
  });
  try {
    if (zip.entryCount > MAX_ENTRIES)
      throw new InputError({ file: path, message: `A zip may hold at most ${MAX_ENTRIES} files.`, mend });
    const all = new Map<string, StreamSource>();
    await new Promise((resolve, reject) => {
      zip.on('error', reject).on('end', resolve);
      zip.on('entry', (entry: Entry) => {
        all.set(entry.fileName, entrySource(`${path}/${entry.fileName}`, zip, entry));
        zip.readEntry();
      });
      zip.readEntry();
    });
    return new Feed(path, all, () => zip.close());
  } catch (error) {
    zip.close();
    throw error;
  }
}

/** The zip reader stops at an entry that is larger than it claims, so the claim can be trusted. */
function entrySource(file: string, zip: ZipFile, entry: Entry): StreamSource {
  const { compressedSize, uncompressedSize } = entry;
  const open = () =>
    new Promise<AsyncIterable<Uint8Array>>((resolve, reject) => {
      limitSize(file, uncompressedSize, MAX_FILE_BYTES);
      if (uncompressedSize > Math.max(MAX_PACKING.aboveBytes, compressedSize * MAX_PACKING.ratio)) {
        const message = `It unpacks to over ${MAX_PACKING.ratio} times its size.`;
        throw new InputError({ file, message, mend: 'If you trust it, unpack it and give the folder.' });
      }
      zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(stream)));
    });
  return { file, open: () => chunksOf(file, open) };
}
