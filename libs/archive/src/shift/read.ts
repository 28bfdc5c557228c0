import type { JournalEvent } from '@highball/contracts';
import { BLANK_PICTURE, fold, type Picture } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { Excerpt, type JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';
import { createHash } from 'node:crypto';
import { Broken, ChainCheck, checkTerritory, type Head, type KeptHead, type Verdict } from '../chain-check';
import { splitEventLine } from '../event-line';
import {
  MAX_SHIFT_EVENTS,
  sealLine,
  SHIFT_FORMAT,
  SHIFT_VERSION,
  ShiftHeader,
  TERRITORY_PREFIX,
} from './format';
import { linesIn } from './lines';

const EVENTS_PER_CHECKPOINT = 1000;

export interface ShiftFile {
  /** To be closed by the caller. */
  reader: JournalReader;
  from: string;
  to: string;
  /** The last that was run. */
  territory: Territory;
  head: Head;
  seal: string;
}

/** Checks all of the file first. One that is altered or incomplete is refused with an `InputError`. */
export async function openShiftFile(file: string): Promise<ShiftFile> {
  try {
    return await load(file);
  } catch (error) {
    if (!(error instanceof Broken)) throw error;
    throw new InputError({ file, message: error.message, mend: 'Export the shift again from the journal.' });
  }
}

export async function verifyShiftFile(file: string, kept?: KeptHead): Promise<Verdict> {
  try {
    const { reader, head, seal, events } = await load(file, kept);
    await reader.close();
    return { ok: true, events, head, seal };
  } catch (error) {
    if (error instanceof Broken) return error.verdict;
    throw error;
  }
}

async function load(file: string, kept?: KeptHead): Promise<ShiftFile & { events: number }> {
  let loader: Loader | undefined;
  try {
    for await (const line of linesIn(file)) {
      if (loader) loader.take(line);
      else loader = new Loader(headerIn(line, file), line, kept);
    }
    if (!loader) throw notAShiftFile(file);
    return loader.finish();
  } catch (error) {
    await loader?.excerpt.close();
    throw error;
  }
}

const notAShiftFile = (file: string) =>
  new InputError({
    file,
    message: 'This is not a Highball shift file.',
    mend: 'Make one with `highball log export --format shift`.',
  });

function headerIn(line: string, file: string): ShiftHeader {
  const version = new RegExp(`^\\{"format":"${SHIFT_FORMAT}","version":(\\d+)`).exec(line)?.[1];
  if (version === undefined) throw notAShiftFile(file);
  if (Number(version) > SHIFT_VERSION) {
    throw new InputError({
      file,
      message: `The shift file is in format ${version}, from a newer version of Highball; this one reads format ${SHIFT_VERSION}.`,
      mend: 'Upgrade Highball.',
    });
  }
  try {
    // What the schema gives back has its keys in another order, and the order of a picture's rows matters.
    const header: unknown = JSON.parse(line);
    ShiftHeader.parse(header);
    return header as ShiftHeader;
  } catch {
    throw new Broken(
      undefined,
      'The first line, with the picture at the start, has been altered or cut short.',
    );
  }
}

/** Takes the lines after the header. */
class Loader {
  readonly excerpt: Excerpt;
  private readonly chain: ChainCheck;
  private readonly digest = createHash('sha256');
  private readonly territories = new Map<string, string>();
  private picture: Picture;
  private unfolded: JournalEvent[] = [];
  private seal: string | undefined;

  constructor(
    private readonly header: ShiftHeader,
    headerLine: string,
    kept: KeptHead | undefined,
  ) {
    this.picture = { ...BLANK_PICTURE, ...(header.picture as Partial<Picture>) };
    this.chain = new ChainCheck({ seq: this.picture.seq, hash: header.hashBefore }, kept);
    this.excerpt = this.readable(
      () => new Excerpt(this.picture, header.hashBefore, Date.parse(header.watchedUntil), header.timetable),
    );
    this.digest.update(`${headerLine}\n`);
  }

  take(line: string): void {
    if (this.seal !== undefined) throw new Broken(undefined, 'Something has been added after the seal.');
    this.readable(() => {
      if (line.startsWith('{"seal":')) this.takeSeal(line);
      else if (line.startsWith(TERRITORY_PREFIX)) this.takeTerritory(line.slice(TERRITORY_PREFIX.length, -1));
      else this.takeEvent(line);
    });
    this.digest.update(`${line}\n`);
  }

  finish(): ShiftFile & { events: number } {
    const { seal, chain, header } = this;
    if (seal === undefined)
      throw Broken.at(chain.head.seq + 1, 'or the seal is missing: the file has been cut short');
    chain.finish();
    const json = this.territories.get(this.readable(() => this.fold()).fingerprint ?? '');
    if (json === undefined || chain.events === 0)
      throw new Broken(undefined, 'The file lacks its territory or its events.');
    const territory = JSON.parse(json) as Territory;
    const { from, to } = header;
    return { reader: this.excerpt, from, to, territory, head: chain.head, seal, events: chain.events };
  }

  private takeEvent(line: string): void {
    const sealed = splitEventLine(line);
    if (!sealed) throw Broken.at(this.chain.head.seq + 1, 'has been altered or cut short');
    const event = this.chain.take(sealed.seq, sealed.json, sealed.hash);
    if (this.chain.events > MAX_SHIFT_EVENTS)
      throw Broken.at(event.seq, `is beyond the ${MAX_SHIFT_EVENTS} that a shift file may hold`);
    checkTerritory(event, (fingerprint) => this.territories.get(fingerprint));
    this.excerpt.addEvent(event, sealed.json, sealed.hash);
    if (this.unfolded.push(event) === EVENTS_PER_CHECKPOINT) this.excerpt.addCheckpoint(this.fold());
  }

  private takeTerritory(json: string): void {
    const { fingerprint } = JSON.parse(json) as Territory;
    this.territories.set(fingerprint, json);
    this.excerpt.addTerritory(fingerprint, json);
  }

  private takeSeal(line: string): void {
    this.seal = this.digest.copy().digest('hex');
    if (line === sealLine(this.seal)) return;
    const last = this.chain.head.seq;
    throw new Broken(
      undefined,
      `The seal does not fit: the period, the first picture or a territory has been altered, or the events from ${last + 1} on have been removed.`,
    );
  }

  private fold(): Picture {
    this.picture = fold(this.picture, this.unfolded);
    this.unfolded = [];
    return this.picture;
  }

  /** Anyone can write a file whose hashes hold and whose lines are nonsense. */
  private readable<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof Broken) throw error;
      const where = `near event ${this.chain.head.seq + 1}`;
      throw new Broken(undefined, `The file cannot be read ${where} (${(error as Error).message}).`);
    }
  }
}
