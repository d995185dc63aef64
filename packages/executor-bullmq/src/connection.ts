import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@equiripple/core';
import { Redis, type RedisOptions } from 'ioredis';

export interface QueueOptions {
  /** `redis://[[user]:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly url: string;
  /** For a URL that has none. */
  readonly password?: string;
  /** A hash of the design. A job and its workers must have the same. */
  readonly design: string;
  /** Hears of troubles that may pass, such as a lost connection. */
  readonly notify?: (message: string) => void;
}

export interface Connection {
  readonly client: Redis;
  /** `host:port`: all of the URL that may be shown. */
  readonly address: string;
  /** What BullMQ's objects are made with. */
  readonly queue: readonly [name: string, options: { connection: Redis; prefix: string }];
  /** Rejects with the server's reason once it has denied something, which no retry can mend. */
  readonly denied: Promise<never>;
  /** For every error that is not thrown. Any but a denial is left to the reconnection. */
  readonly onError: (error: unknown) => void;
  /** A denial in words for the user; any other error as it is. */
  readonly explained: (error: unknown) => unknown;
  /** Puts off the expiry of the queue's keys, and of those of some jobs. */
  readonly renewKeys: (...jobs: string[]) => Promise<void>;
  /** Gives a last piece of work a moment, and then lets go whether or not Redis answers. */
  end(last: () => Promise<unknown>): Promise<void>;
}

/** In milliseconds. */
const WAIT = { connect: 10_000, retry: 250, last: 2000 };

/** In seconds: how long a key outlasts its last use. Until then, a resumed run finds its answers. */
export const LIFETIME = 86_400;
const PREFIX = 'equiripple';
/** Those that BullMQ keeps for a queue without priorities, delays or flows. */
const QUEUE_KEYS = 'meta id events marker wait active completed failed stalled'.split(' ');

/** Inside a script, Redis words a denial in its own way for each release. */
const DENIAL = /NOPERM|ACL failure|user executing the script|no permissions/i;

/** Fails at once if Redis is not there. Once it has answered, the client reconnects until it is ended. */
export async function connect(options: QueueOptions): Promise<Connection> {
  const { design, notify } = options;
  const server = parseUrl(options);
  const address = `${server.host}:${server.port}`;
  let persistent = false;
  let cause: Error | undefined;
  const client = new Redis({
    ...server,
    lazyConnect: true,
    connectTimeout: WAIT.connect,
    maxRetriesPerRequest: null,
    retryStrategy: () => (persistent ? WAIT.retry : null),
  });
  client.on('error', (error: Error) => (cause ??= error));
  try {
    const silence = sleep(WAIT.connect, undefined, { ref: false }).then(() => {
      throw new Error('it does not answer');
    });
    // BullMQ needs INFO, and would wait for ever on a connection that is denied it.
    await Promise.race([client.connect().then(() => client.info('server')), silence]);
    // A database that does not exist is reported, but does not stop the connection.
    if (cause) throw cause;
  } catch (error) {
    client.disconnect();
    throw new Error(explain(cause ?? (error as Error), address, server));
  }

  persistent = true;
  let lost = false;
  client.on('reconnecting', () => {
    if (!lost) notify?.(`The connection to Redis at ${address} is lost. Trying again.`);
    lost = true;
  });
  client.on('ready', () => {
    if (lost) notify?.(`Redis at ${address} is back.`);
    lost = false;
  });
  const isDenial = (error: unknown): error is Error =>
    error instanceof Error && DENIAL.test(error.message);
  const explained = (error: unknown): unknown =>
    isDenial(error) ? new Error(explain(error, address, server)) : error;
  let onError: Connection['onError'] = () => {};
  const denied = new Promise<never>((_, reject) => {
    onError = (error): void => (isDenial(error) ? reject(explained(error) as Error) : undefined);
  });
  denied.catch(() => {});
  return {
    client,
    address,
    queue: [design, { connection: client, prefix: PREFIX }],
    denied,
    onError,
    explained,
    async renewKeys(...jobs) {
      const keys = [...QUEUE_KEYS, ...jobs].map((key) => `${PREFIX}:${design}:${key}`);
      await Promise.all(keys.map((key) => client.expire(key, LIFETIME))).catch(onError);
    },
    async end(last) {
      persistent = false;
      const patience = new AbortController();
      const { signal } = patience;
      await Promise.race([last(), sleep(WAIT.last, undefined, { signal })]).catch(() => {});
      patience.abort();
      client.disconnect();
    },
  };
}

/** No message quotes the URL, since one that is mistyped may have its password anywhere. */
function parseUrl({ url: text, password: fallback }: QueueOptions): RedisOptions {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const wellFormed =
    url?.hostname && /^rediss?:$/.test(url.protocol) && /^\/?\d*$/.test(url.pathname);
  if (!url || !wellFormed || url.search || url.hash || /%(?![\da-f]{2})/i.test(text)) {
    throw new InputError(
      'The Redis URL must have the form redis://[:password@]host[:port][/database], or rediss:// for TLS. In a password, write / ? # % as %2F %3F %23 %25.',
    );
  }
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return {
    host,
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || fallback,
    tls: url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
  };
}

function explain(error: Error, address: string, { password, tls }: RedisOptions): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const redis = `Redis at ${address}`;
  if (message.startsWith('NOAUTH')) return `${redis} needs a password.`;
  if (message.startsWith('WRONGPASS')) return `${redis} refused the user name or the password.`;
  if (code === 'ECONNREFUSED')
    return `There is no ${redis}: the connection was refused. Is redis-server running there?`;
  const said = (password ? message.replaceAll(password, '***') : message).replace(/\.$/, '');
  if (DENIAL.test(said))
    return `${redis} denied a command: ${said}. Its user needs: ~${PREFIX}:* +@all -@admin`;
  if (/CERT|SIGNATURE/.test(code))
    return `The certificate of ${redis} is not trusted: ${said}. For an authority of your own, set NODE_EXTRA_CA_CERTS to its file.`;
  const scheme = tls ? 'If it does not use TLS, write redis://' : 'If it uses TLS, write rediss://';
  const hint = /ECONNRESET|EPIPE|ETIMEDOUT|SSL/.test(code) || /closed|answer/.test(said);
  return `${redis} cannot be used: ${said}.${hint ? ` ${scheme} in the URL.` : ''}`;
}
