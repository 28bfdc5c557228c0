import type { Bus } from '@highball/bus';
import type { Journal } from '@highball/journal';
import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import type { Logger } from 'pino';
import { AccessGuard } from '../access/access.guard';
import { Credentials } from '../access/credentials';
import { SessionController } from '../access/session.controller';
import { Sessions } from '../access/sessions';
import { Throttle } from '../access/throttle';
import { AccountStore } from '../accounts/account-store';
import { Commands } from '../commands/commands';
import { CommandsController } from '../commands/commands.controller';
import { DemoController } from '../demo/demo.controller';
import { DeskController } from '../desk/desk.controller';
import { Reminders } from '../desk/reminders';
import { Field } from '../field/field';
import { ErrorFilter } from '../http/error.filter';
import { Feed } from '../live/feed';
import { Sockets } from '../live/sockets';
import type { OfficeOptions } from '../options';
import { History } from '../record/history';
import { RecordController } from '../record/record.controller';
import { Recorder } from '../record/recorder';
import { Metrics } from '../status/metrics';
import { StatusController } from '../status/status.controller';
import { BUS, JOURNAL, LOG, OPTIONS } from '../tokens';

export interface Parts {
  options: OfficeOptions;
  journal: Journal;
  accounts: AccountStore;
  bus: Bus;
  log: Logger;
}

@Module({
  controllers: [
    SessionController,
    RecordController,
    CommandsController,
    DeskController,
    DemoController,
    StatusController,
  ],
  providers: [
    Commands,
    Credentials,
    Feed,
    Field,
    History,
    Metrics,
    Recorder,
    Reminders,
    Sessions,
    Sockets,
    Throttle,
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
})
export class OfficeModule {
  static from({ options, journal, accounts, bus, log }: Parts): DynamicModule {
    return {
      module: OfficeModule,
      // Factories, because Nest would serialise plain values to tell one module from another.
      providers: [
        { provide: OPTIONS, useFactory: () => options },
        { provide: JOURNAL, useFactory: () => journal },
        { provide: AccountStore, useFactory: () => accounts },
        { provide: BUS, useFactory: () => bus },
        { provide: LOG, useFactory: () => log },
      ],
    };
  }
}
