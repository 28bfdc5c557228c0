import type { DynamicModule, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter, type NestExpressApplication } from '@nestjs/platform-express';

// eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest's class has only optional fields
const NEST_OPTIONS: NestApplicationOptions = {
  logger: false,
  abortOnError: false,
  bodyParser: false,
  forceCloseConnections: true,
};

export const createApp = (module: DynamicModule) =>
  NestFactory.create<NestExpressApplication>(module, new ExpressAdapter(), NEST_OPTIONS);
