import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '@equiripple/core';
import { CALL_PATH } from '../../../studio/src/simulation-protocol.js';
import { printable, warn } from '../messages.js';
import { print } from '../terminal.js';
import { answerCall } from './call-endpoint.js';
import { askInTerminal } from './consent.js';
import { gatherDesign } from './design-files.js';
import { createSimulations } from './simulations.js';
import { loadSite, plain, type Answer, type Resource } from './site.js';

const LOOPBACK = '127.0.0.1';
/** A browser keeps saved work by port, so the same one is tried first each time. */
const USUAL_PORT = 5391;

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The plots and the editor set their own styles.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];
const HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

const NO_SIMULATOR =
  'The design had no simulator when the studio was started. Save it to the disk, and start the studio again.';

/** Serves the studio until Ctrl-C. */
export async function serveStudio(design: string | undefined, port?: number): Promise<void> {
  const { fault, simulates } = design === undefined ? {} : gatherDesign(design);
  const site = loadSite();
  if (fault) warn([{ message: fault.message }]);
  // Any user of this machine can fetch what is served, so the key is only ever printed.
  const simulations =
    design !== undefined && simulates
      ? { ...createSimulations(design, askInTerminal), key: randomBytes(24).toString('hex') }
      : undefined;

  function find(path: string): Resource | undefined {
    if (path !== '/design.json' || design === undefined) return site.get(path);
    simulations?.forget();
    return { type: 'application/json', body: JSON.stringify(gatherDesign(design).served) };
  }
  async function answer(request: IncomingMessage, signal: AbortSignal): Promise<Answer> {
    const { method, url = '', headers, socket } = request;
    // Another site can point a name of its own at this address, but the browser then sends that name.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? ''))
      return [403, plain(`Open the studio at http://${LOOPBACK}:${socket.localPort}/`)];
    if (method === 'GET' || method === 'HEAD') return answerGet(url, find);
    if (method !== 'POST' || !url.startsWith(CALL_PATH))
      return [405, plain('The studio takes nothing in here.')];
    if (simulations) return answerCall(request, simulations, signal);
    return [403, plain(NO_SIMULATOR)];
  }
  const server = createServer((request, response) => {
    const connection = new AbortController();
    response.once('close', () => connection.abort());
    void answer(request, connection.signal).then(([status, { type, body }]) =>
      response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body),
    );
  });
  await listen(server, port);
  const query = simulations ? `?key=${simulations.key}` : '';
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${query}`;
  const caution = simulations ? "Its key runs the design's simulator, so keep it private.\n" : '';
  print(`The studio is at ${address}\n${caution}Press Ctrl-C to end it.\n`);

  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  server.close();
  server.closeAllConnections();
}

function answerGet(url: string, find: (path: string) => Resource | undefined): Answer {
  try {
    const resource = find(url.split('?')[0]);
    return resource ? [200, resource] : [404, plain('This is no part of the studio.')];
  } catch (error) {
    // The design may have been deleted since the start.
    const { message } = error as Error;
    warn([{ message }]);
    return [500, plain(printable(message))];
  }
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program has it' : message;
    throw new InputError(`Port ${port} cannot be used: ${cause}.`);
  }
}
