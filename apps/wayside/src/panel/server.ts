// Serves the local panels of the control points in this process.
import { createWebServer, type TlsFiles } from '@highball/accounts';
import type { Territory } from '@highball/territory';
import { once } from 'node:events';
import { isIPv6, type AddressInfo } from 'node:net';
import type { LocalPost } from '../local/local-post';
import type { PanelAccounts } from './accounts';
import { Sessions } from './sessions';

export interface PanelOptions {
  host: string;
  /** 0 picks a free one. */
  port: number;
  accounts: PanelAccounts;
  /** The built panel, which need not exist. */
  appDir: string;
  tls?: TlsFiles;
  onError: (error: unknown) => void;
}

export interface PanelServer {
  url: string;
  close: () => Promise<void>;
}

/** The controllers share this process, so the panels get only so much of it. */
const MAX_CONNECTIONS = 128;
const REQUEST_TIMEOUT_MS = 10_000;

const CONTENT_POLICY = {
  defaultSrc: ["'self'"],
  styleSrc: ["'self'", "'unsafe-inline'"],
  imgSrc: ["'self'", 'data:'],
  fontSrc: ["'self'", 'data:'],
  objectSrc: ["'none'"],
  baseUri: ["'self'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
};

export async function servePanels(
  territory: Territory,
  posts: LocalPost[],
  options: PanelOptions,
): Promise<PanelServer> {
  const { host, port, accounts, appDir, tls, onError } = options;
  // Loaded here, as a field without panels has no use for a web server.
  const [{ default: express }, { default: helmet }, { answerError, panelApi }] = await Promise.all([
    import('express'),
    import('helmet'),
    import('./api'),
  ]);
  // A damaged list stops the start, rather than every sign-in.
  accounts.all();

  const app = express().set('etag', false);
  app.use(
    helmet({
      strictTransportSecurity: tls ? { includeSubDomains: false } : false,
      // Under `no-referrer` a browser may send `Origin: null` with the panel's own writes.
      referrerPolicy: { policy: 'same-origin' },
      contentSecurityPolicy: { useDefaults: false, directives: CONTENT_POLICY },
    }),
  );
  app.use('/api/v1', panelApi(territory, posts, new Sessions(accounts)));
  app.use(express.static(appDir));
  app.get('/', (_request, response) => {
    response.status(503).type('text').send('The panel has not been built. Run "npm run build".\n');
  });
  app.use(answerError(onError));

  const limits = { requestTimeout: REQUEST_TIMEOUT_MS, connectionsCheckingInterval: 2000 };
  const { server } = createWebServer(limits, tls, onError);
  server.on('request', app);
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen(port, host), 'listening');
  server.on('error', onError);
  return {
    url: `${tls ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve()).closeAllConnections();
      }),
  };
}
