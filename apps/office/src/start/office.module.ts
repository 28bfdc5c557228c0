import type { Bus } from '@highball/bus';
import type { Journal } from '@highball/journal';
import { Module, type DynamicModule, type Provider } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import type { Logger } from 'pino';
import { AccessGuard } from '../access/access.guard';
import { Credentials } from '../access/credentials';
import { PassController } from '../access/pass.controller';
import { SessionController } from '../access/session.controller';
import { Sessions } from '../access/sessions';
import { AccountStore } from '../accounts/account-store';
import { AdviceController } from '../advice/advice.controller';
import { Advisor } from '../advice/advisor';
import { Forecast } from '../advice/forecast';
import { Alarms } from '../alarms/alarms';
import { AlarmsController } from '../alarms/alarms.controller';
import { AutomaticRoutes } from '../automatic/automatic-routes';
import { AutomaticSettings } from '../automatic/automatic-settings';
import { BlockAudit } from '../blocks/block-audit';
import { Blocks } from '../blocks/blocks';
import { ModeBlocks } from '../blocks/mode-blocks';
import { Cabs } from '../cab/cabs';
import { CabsController } from '../cab/cabs.controller';
import { Commands } from '../commands/commands';
import { CommandsController } from '../commands/commands.controller';
import { Requests } from '../commands/requests';
import { Verdicts } from '../commands/verdicts';
import { DemoController } from '../demo/demo.controller';
import { InstructorController } from '../demo/instructor.controller';
import { Desks } from '../desks/desks';
import { DesksController } from '../desks/desks.controller';
import { StandIns } from '../desks/stand-ins';
import { Transfers } from '../desks/transfers';
import { WantedSignals } from '../desks/wanted-signals';
import { DirectiveAudit } from '../directives/directive-audit';
import { Directives } from '../directives/directives';
import { DirectivesController } from '../directives/directives.controller';
import { Once } from '../directives/once';
import { Protections } from '../directives/protections';
import { Strays } from '../directives/strays';
import { Field } from '../field/field';
import { ErrorFilter } from '../http/error.filter';
import { Feed } from '../live/feed';
import { Sockets } from '../live/sockets';
import { LocalRecords } from '../local/local-records';
import { LinksController } from '../maintenance/links.controller';
import type { OfficeOptions } from '../options';
import { Center } from '../overview/center';
import { Deeds } from '../overview/deeds';
import { OverviewController } from '../overview/overview.controller';
import { LivePresent } from '../record/live-present';
import { Present } from '../record/present';
import { EntriesController } from '../papers/entries.controller';
import { READ_SIDE } from '../record/read-side';
import { Disk } from '../record/disk';
import { Recorder } from '../record/recorder';
import { Reminders } from '../reminders/reminders';
import { RemindersController } from '../reminders/reminders.controller';
import { StandingRoutes } from '../routing/standing-routes';
import { ThroughRoutes } from '../routing/through-routes';
import { Duty, SoleDuty } from '../standby/duty';
import { Mandate } from '../standby/mandate';
import { Metrics } from '../status/metrics';
import { StatusController } from '../status/status.controller';
import { DeparturesController } from '../timetable/departures.controller';
import { Timetable } from '../timetable/timetable';
import { BUS, JOURNAL, LOG, OPTIONS, READER } from '../tokens';
import { Trains } from '../trains/trains';
import { TrainsController } from '../trains/trains.controller';
import { Users } from '../users/users';
import { UsersController } from '../users/users.controller';
import { Moments } from '../watch/moments';
import { Watch } from '../watch/watch';

export interface Parts {
  options: OfficeOptions;
  journal: Journal;
  accounts: AccountStore;
  center: Center;
  bus: Bus;
  log: Logger;
}

@Module({
  controllers: [
    SessionController,
    PassController,
    ...READ_SIDE.controllers,
    CommandsController,
    RemindersController,
    AlarmsController,
    InstructorController,
    DesksController,
    DirectivesController,
    TrainsController,
    DeparturesController,
    CabsController,
    AdviceController,
    EntriesController,
    UsersController,
    DemoController,
    OverviewController,
    LinksController,
    StatusController,
  ],
  providers: [
    Advisor,
    Alarms,
    AutomaticRoutes,
    AutomaticSettings,
    BlockAudit,
    Blocks,
    Cabs,
    Commands,
    Credentials,
    Deeds,
    Desks,
    DirectiveAudit,
    Directives,
    Disk,
    Feed,
    Field,
    Forecast,
    LocalRecords,
    Mandate,
    Metrics,
    ModeBlocks,
    Moments,
    Once,
    Protections,
    Recorder,
    Reminders,
    Requests,
    Sessions,
    Sockets,
    StandingRoutes,
    StandIns,
    Strays,
    ThroughRoutes,
    Timetable,
    Trains,
    Transfers,
    Users,
    Verdicts,
    WantedSignals,
    Watch,
    ...READ_SIDE.providers,
    { provide: Present, useClass: LivePresent },
    { provide: Duty, useClass: SoleDuty },
    { provide: READER, useExisting: JOURNAL },
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
})
export class OfficeModule {
  /** `own` take the place of the module's providers of the same names. */
  static from({ options, journal, accounts, center, bus, log }: Parts, own: Provider[] = []): DynamicModule {
    return {
      module: OfficeModule,
      // Factories, because Nest would serialise plain values to tell one module from another.
      providers: [
        { provide: OPTIONS, useFactory: () => options },
        { provide: JOURNAL, useFactory: () => journal },
        { provide: AccountStore, useFactory: () => accounts },
        { provide: Center, useFactory: () => center },
        { provide: BUS, useFactory: () => bus },
        { provide: LOG, useFactory: () => log },
        ...own,
      ],
    };
  }
}
