export interface Endpoint {
  host: string;
  port: number;
}

export interface Login {
  username?: string;
  password?: string;
}

export interface RedisAddress {
  /** The hosts alone, for messages. */
  name: string;
  tls: boolean;
  login: Login;
  database: number;
  /** The server, or with `sentinel` the Sentinels. */
  endpoints: Endpoint[];
  sentinel?: { master: string; login: Login };
}

// `URL` cannot read a list of hosts.
const SHAPE =
  /^redis(s?)([+-]sentinel)?:\/\/(?:([^:/?]*)(?::([^/?]*))?@)?([^/?@]+)(?:\/([^?@]*))?(?:\?(.*))?$/i;
const ENDPOINT = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;
const SENTINEL_SETTINGS = ['sentinelUsername', 'sentinelPassword'];

const decoded = (text?: string) => (text ? decodeURIComponent(text) : undefined);

/**
 * Reads `redis[s]://[[USER]:PASSWORD@]HOST[:PORT][/DB]`, and
 * `redis[s]+sentinel://[[USER]:PASSWORD@]HOST[:PORT],.../MASTER[/DB][?sentinelUsername=...&sentinelPassword=...]`.
 */
export function parseRedisUrl(url: string): RedisAddress | undefined {
  const [, secure, bySentinel, username, password, name, path = '', query = ''] = SHAPE.exec(url) ?? [];
  if (name === undefined) return undefined;
  const endpoints = name.split(',').map((text) => {
    const [, ipv6, host = ipv6 ?? '', port = bySentinel ? 26379 : 6379] = ENDPOINT.exec(text) ?? [];
    return { host, port: Number(port) };
  });
  const steps = path.split('/').filter(Boolean);
  const master = bySentinel ? steps.shift() : undefined;
  const settings = new URLSearchParams(query.replaceAll('+', '%2B'));
  const isSound =
    endpoints.every(({ host, port }) => host !== '' && port > 0 && port < 65_536) &&
    /^\d{0,5}$/.test(steps.join('/')) &&
    (bySentinel
      ? master !== undefined && [...settings.keys()].every((key) => SENTINEL_SETTINGS.includes(key))
      : endpoints.length === 1);
  if (!isSound) return undefined;

  const [sentinelUsername, sentinelPassword] = SENTINEL_SETTINGS.map((key) => settings.get(key) ?? undefined);
  try {
    return {
      name,
      tls: Boolean(secure),
      login: { username: decoded(username), password: decoded(password) },
      database: Number(steps[0] ?? 0),
      endpoints,
      ...(master !== undefined && {
        sentinel: {
          master: decodeURIComponent(master),
          login: { username: sentinelUsername, password: sentinelPassword },
        },
      }),
    };
  } catch {
    // A stray percent sign.
    return undefined;
  }
}
