import type { Bus } from '@highball/bus';
import type { Lease, PostgresReader } from '@highball/journal';
import { Module, RequestMethod, type DynamicModule } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { AccessGuard } from '../access/access.guard';
import { Credentials } from '../access/credentials';
import { PassController } from '../access/pass.controller';
import { SessionController } from '../access/session.controller';
import { Sessions } from '../access/sessions';
import { AccountStore } from '../accounts/account-store';
import { CommandsController } from '../commands/commands.controller';
import { Requests } from '../commands/requests';
import { ErrorFilter } from '../http/error.filter';
import { Feed } from '../live/feed';
import { Sockets } from '../live/sockets';
import { Center } from '../overview/center';
import { OverviewController } from '../overview/overview.controller';
import { Disk } from '../record/disk';
import { Present } from '../record/present';
import { READ_SIDE } from '../record/read-side';
import type { Parts } from '../start/office.module';
import { Metrics } from '../status/metrics';
import { StatusController } from '../status/status.controller';
import { BUS, LOG, OPTIONS, READER } from '../tokens';
import { Users } from '../users/users';
import { UsersController } from '../users/users.controller';
import { Duty } from './duty';
import type { Post } from './post';
import { RelayedRequests } from './relayed-requests';

const CONTROLLERS = [
  SessionController,
  PassController,
  ...READ_SIDE.controllers,
  CommandsController,
  UsersController,
  OverviewController,
  StatusController,
];

/** What every office on a database serves by itself, whatever its role. */
@Module({
  controllers: CONTROLLERS,
  providers: [
    Credentials,
    Disk,
    Feed,
    Metrics,
    Sessions,
    Sockets,
    Users,
    ...READ_SIDE.providers,
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
})
export class LobbyModule {
  static from(
    { options, accounts, center, log }: Omit<Parts, 'journal' | 'bus'>,
    post: Post,
    reader: PostgresReader,
    lease: Lease,
    bus: Bus,
  ): DynamicModule {
    return {
      module: LobbyModule,
      providers: [
        { provide: OPTIONS, useFactory: () => options },
        { provide: READER, useFactory: () => reader },
        { provide: AccountStore, useFactory: () => accounts },
        { provide: Center, useFactory: () => center },
        { provide: BUS, useFactory: () => bus },
        { provide: LOG, useFactory: () => log },
        { provide: Present, useFactory: () => post },
        { provide: Duty, useFactory: () => post },
        { provide: Requests, useFactory: () => new RelayedRequests(post, reader, lease) },
      ],
    };
  }
}

const pathOf = (target: object) => Reflect.getMetadata(PATH_METADATA, target) as string | undefined;

const ROUTES = CONTROLLERS.flatMap((controller) =>
  Object.values(Object.getOwnPropertyDescriptors<object>(controller.prototype)).flatMap(
    ({ value }: { value?: object }) => {
      const method = value && (Reflect.getMetadata(METHOD_METADATA, value) as RequestMethod | undefined);
      if (!value || method === undefined) return [];
      const parts = [pathOf(controller), pathOf(value)].join('/').split('/').filter(Boolean);
      const path = parts.map((part) => (part.startsWith(':') ? '[^/]+' : part)).join('/');
      return [new RegExp(`^${RequestMethod[method]} /${path}/?$`, 'i')];
    },
  ),
);

export const isLobbyRoute = (method: string, path: string) =>
  ROUTES.some((route) => route.test(`${method === 'HEAD' ? 'GET' : method} ${path}`));
