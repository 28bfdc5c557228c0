import 'reflect-metadata';
import type { INestApplication } from '@nestjs/common';
import { setUpHttp } from '../http/set-up';
import type { OfficeOptions } from '../options';
import { createApp } from '../start/create-app';
import { asInputError } from '../start/data-folder';
import { listen } from '../start/listen';
import { openLog } from '../start/log';
import { openRecord, type ClosedRecord, type RecordSource, type ServedFile } from './closed-record';
import { ViewerSessions } from './viewer-sessions';
import { ViewerModule } from './viewer.module';

export type ViewerOptions = Pick<OfficeOptions, 'host' | 'port' | 'consoleDir'> & { source: RecordSource };

export interface Viewer {
  url: string;
  /** Signs in, and opens the replay. */
  link: string;
  file: ServedFile;
  close(): Promise<void>;
}

/** Serves the console and the routes that read, from a record that it never changes. */
export async function startViewer({ source, host, port, consoleDir }: ViewerOptions): Promise<Viewer> {
  let record: ClosedRecord | undefined;
  let started: INestApplication | undefined;
  const close = async () => {
    await started?.close();
    await record?.close();
  };
  try {
    record = await openRecord(source);
    const sessions = new ViewerSessions();
    const app = (started = await createApp(ViewerModule.from(record, sessions, openLog())));
    await setUpHttp(app, consoleDir);
    const url = await listen(app.getHttpServer(), host, port);
    return { url, link: `${url}/#key=${sessions.key}`, file: record.present.file, close };
  } catch (error) {
    await close();
    throw asInputError(error);
  }
}
