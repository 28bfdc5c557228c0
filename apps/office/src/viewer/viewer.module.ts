import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { AccessGuard } from '../access/access.guard';
import { Credentials } from '../access/credentials';
import { SessionController } from '../access/session.controller';
import { Sessions } from '../access/sessions';
import { ErrorFilter } from '../http/error.filter';
import { Present } from '../record/present';
import { READ_SIDE } from '../record/read-side';
import { LOG, READER } from '../tokens';
import type { ClosedRecord } from './closed-record';
import type { ViewerSessions } from './viewer-sessions';

const noAccounts = () => ({
  officeId: randomUUID(),
  secret: randomUUID(),
  find: () => undefined,
  holderOf: () => undefined,
  hasEnded: () => true,
});

/** The office's read side and nothing else: no field, no sockets, and no route that writes. */
@Module({
  controllers: [SessionController, ...READ_SIDE.controllers],
  providers: [
    ...READ_SIDE.providers,
    { provide: Credentials, useFactory: () => new Credentials({ dataDir: '' }, noAccounts()) },
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
})
export class ViewerModule {
  static from({ reader, present }: ClosedRecord, sessions: ViewerSessions, log: Logger): DynamicModule {
    return {
      module: ViewerModule,
      providers: [
        { provide: READER, useFactory: () => reader },
        { provide: Present, useFactory: () => present },
        { provide: Sessions, useFactory: () => sessions },
        { provide: LOG, useFactory: () => log },
      ],
    };
  }
}
