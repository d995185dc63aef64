import { InputError } from '@equiripple/core';
import {
  CALL_PATH,
  KEY_HEADER,
  type Calls,
  type EncodedSources,
  type Reply,
} from './simulation-protocol.js';
import type { Sources } from './sources.js';

type Given<Name extends keyof Calls> = Parameters<Calls[Name]>[0];
type Answer<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

const NO_ANSWER =
  'The server does not answer. Start "equiripple studio" again, and open the address that it prints.';

/** An abort closes the connection, at which the server ends the program. */
export async function call<Name extends keyof Calls>(
  key: string,
  name: Name,
  given: Given<Name>,
  signal?: AbortSignal,
): Promise<Answer<Name>> {
  const [headers, body] = [{ [KEY_HEADER]: key }, JSON.stringify(given)];
  const text = await fetch(CALL_PATH + name, { method: 'POST', headers, body, signal })
    .then((response) => response.text())
    .catch(() => {
      signal?.throwIfAborted();
      throw new InputError(NO_ANSWER);
    });
  return answerIn<Answer<Name>>(text);
}

/** For the members of a simulator that cannot return a promise. It blocks, so only a worker may use it. */
export function callBlocking<Name extends keyof Calls>(
  key: string,
  name: Name,
  given: Given<Name>,
): Answer<Name> {
  const request = new XMLHttpRequest();
  request.open('POST', CALL_PATH + name, false);
  request.setRequestHeader(KEY_HEADER, key);
  try {
    request.send(JSON.stringify(given));
  } catch {
    throw new InputError(NO_ANSWER);
  }
  return answerIn(request.responseText);
}

function answerIn<T>(text: string): T {
  // The server refuses a request in plain text.
  if (!text.startsWith('{')) throw new InputError(text || NO_ANSWER);
  const reply = JSON.parse(text) as Reply<T>;
  if (!('error' in reply)) return reply.value;
  throw reply.isInput ? new InputError(reply.error, reply.location) : new Error(reply.error);
}

export function encoded({ main, files }: Sources): EncodedSources {
  const entries = Object.entries(files).map(([path, bytes]) => [path, base64(bytes)] as const);
  return { main, files: Object.fromEntries(entries) };
}

/** A call takes only so many arguments. */
const CHUNK = 2 ** 13;

function base64(bytes: Uint8Array): string {
  let letters = '';
  for (let start = 0; start < bytes.length; start += CHUNK)
    letters += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  return btoa(letters);
}
