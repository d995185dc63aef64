// Simulators that forward each simulation to `equiripple studio`.
import { InputError, type Plugin, type PreparedSimulator, type Simulator } from '@equiripple/core';
import { call, callBlocking, encoded } from '../server-calls.js';
import {
  runnableOf,
  SERVED_SIMULATORS,
  type EncodedNumbers,
  type Prepared,
} from '../simulation-protocol.js';
import type { Sources } from '../sources.js';

/** The way to the server's simulators, for the project of the served design. */
export interface Server {
  readonly key: string;
  /** The most simulations at a time. */
  readonly places: number;
}

export class NeedsConsent extends InputError {}

export function servedSimulators(sources: Sources, server: Server | undefined): Plugin {
  const simulators = Object.entries(SERVED_SIMULATORS).map(([name, options]): Simulator => ({
    name,
    description: 'Runs where the studio is served',
    options: Object.fromEntries(options.map((option) => [option, 'As on the command line'])),
    prepare(setup) {
      if (!server) {
        throw new InputError(
          'This design runs an external simulator, which only the command line can start. Run "equiripple studio" with its file, and open the whole address that is printed.',
        );
      }
      const { variables, requests, file, warn } = setup;
      const answer = callBlocking(server.key, 'prepare', {
        sources: encoded(sources),
        runnable: runnableOf(name, setup),
        variables: variables.map((one) => ({ name: one.name, key: one.key })),
        requests,
      });
      if (answer === 'needs consent') {
        throw new NeedsConsent(
          'What this would run is not what is on the disk, so it needs your consent in the terminal.',
          { file },
        );
      }
      answer.warnings.forEach((warning) => warn(warning));
      return forwarding(server.key, answer);
    },
  }));
  return { name: '@equiripple/studio', simulators };
}

function forwarding(key: string, { id, ...traits }: Prepared): PreparedSimulator {
  return {
    ...traits,
    identity: id,
    check: remembering((quantity) => callBlocking(key, 'check', { id, quantity })),
    forQuantities: remembering((quantities) => {
      const other = callBlocking(key, 'forQuantities', { id, quantities });
      return other && forwarding(key, other);
    }),
    simulate: (values, signal) => call(key, 'simulate', { id, values }, signal),
    parse(output) {
      // An output that cannot be parsed is the fault of its point, and not of a quantity.
      callBlocking(key, 'read', { id, output });
      return remembering((quantity) => {
        const trace = callBlocking(key, 'read', { id, output, quantity });
        if (!trace || 'failure' in trace) return trace ?? { failure: 'The server read nothing.' };
        const { at, re, im } = trace;
        return { ...trace, at: at && decoded(at), re: decoded(re), im: im && decoded(im) };
      });
    },
  };
}

function decoded(numbers: EncodedNumbers): Float64Array {
  return Float64Array.from(numbers, Number);
}

/** The search of a band asks the same many times. */
function remembering<Question, Answer>(
  ask: (question: Question) => Answer,
): (question: Question) => Answer {
  const known = new Map<string, Answer>();
  return (question) => {
    const text = JSON.stringify(question);
    if (!known.has(text)) known.set(text, ask(question));
    return known.get(text) as Answer;
  };
}
