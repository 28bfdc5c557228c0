import type { NestExpressApplication } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import type { RequestHandler } from 'express';
import helmet from 'helmet';
import { resolve } from 'node:path';
import { deferBodyError, MAX_BODY_BYTES } from './input';
import { API } from './route';

const neverCache: RequestHandler = (_request, response, next) => {
  response.set('Cache-Control', 'no-store');
  next();
};

/** `path` is where a client finds this application, if that is not the root. */
export async function setUpHttp(
  app: NestExpressApplication,
  consoleDir: string,
  path?: string,
): Promise<void> {
  app.set('etag', false);
  // The office may speak plain HTTP, so nothing here sends a browser to HTTPS. The gate does, where it can.
  app.use(
    helmet({
      strictTransportSecurity: false,
      xFrameOptions: { action: 'deny' },
      // Under `no-referrer` a browser may send `Origin: null` with the console's own writes.
      referrerPolicy: { policy: 'same-origin' },
      contentSecurityPolicy: {
        useDefaults: false,
        directives: {
          defaultSrc: ["'self'"],
          // A console whose office is gone asks the others, and may ask them nothing else.
          connectSrc: ["'self'", `http://*:*/${API}/office`, `https://*:*/${API}/office`],
          styleSrc: ["'self'", "'unsafe-inline'"],
          imgSrc: ["'self'", 'data:'],
          fontSrc: ["'self'", 'data:'],
          objectSrc: ["'none'"],
          baseUri: ["'self'"],
          formAction: ["'self'"],
          frameAncestors: ["'none'"],
          scriptSrcAttr: ["'none'"],
        },
      },
    }),
  );
  app.use(`/${API}`, neverCache);
  app.useBodyParser('json', { limit: MAX_BODY_BYTES });
  app.use(deferBodyError);
  app.useStaticAssets(resolve(consoleDir));

  const about = new DocumentBuilder()
    .setTitle('Highball office')
    .setDescription(
      'Sign in at POST /api/v1/session, then authorize with the token. Live events come by socket.io.',
    )
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'token' });
  if (path !== undefined) about.addServer(path.replace(/\/$/, ''));
  SwaggerModule.setup('api/docs', app, () => SwaggerModule.createDocument(app, about.build()), {
    customSiteTitle: 'Highball API',
    swaggerOptions: { validatorUrl: null },
  });
  await app.init();
}
