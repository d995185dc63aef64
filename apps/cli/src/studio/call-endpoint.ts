// The one part of the server that takes anything in, and who may use it.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { isInputError } from '@equiripple/core';
import {
  CALL_PATH,
  KEY_HEADER,
  type Calls,
  type Reply,
} from '../../../studio/src/simulation-protocol.js';
import { plain, type Answer } from './site.js';

/** Room for the longest output of a command, or 64 MB of files in base 64. */
const MOST_MEGABYTES = 96;

/** The request's Host has been checked. `signal` aborts when its connection closes. */
export async function answerCall(
  request: IncomingMessage,
  { key, calls }: { readonly key: string; readonly calls: Calls },
  signal: AbortSignal,
): Promise<Answer> {
  const { headers, url = '' } = request;
  if (headers.origin !== `http://${headers.host}`)
    return [403, plain("Only the studio's own page may run a simulator.")];
  if (!isKey(String(headers[KEY_HEADER]), key))
    return [403, plain('To run a simulator, open the whole address that the studio printed.')];
  const name = url.slice(CALL_PATH.length);
  if (!Object.hasOwn(calls, name)) return [404, plain('There is no such call.')];
  // Node reads no more of a body than its stated length.
  if (!(Number(headers['content-length']) <= MOST_MEGABYTES * 2 ** 20))
    return [413, plain(`A request must state its length, of ${MOST_MEGABYTES} MB at most.`)];

  let reply: Reply<unknown>;
  try {
    const given = JSON.parse(String(await buffer(request))) as never;
    signal.throwIfAborted();
    reply = { value: await calls[name as keyof Calls](given, signal) };
  } catch (error) {
    reply = isInputError(error)
      ? { error: error.reason, isInput: true, location: error.location }
      : { error: (error as Error).message };
  }
  return [200, { type: 'application/json', body: JSON.stringify(reply) }];
}

function isKey(given: string, key: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(key)];
  return a.length === b.length && timingSafeEqual(a, b);
}
