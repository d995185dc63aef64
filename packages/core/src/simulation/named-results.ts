import type { Quantity } from '../contracts/engine.js';
import type { NamedResults, ResultReader, Trace } from '../contracts/simulator.js';
import { InputError } from '../errors.js';
import { suggestion } from '../suggest.js';

/** As text for a journal. Throws for a result of the wrong shape, which is its simulator's fault. */
export function writeResults(results: NamedResults): string {
  const traces = Object.entries(results).map(([name, result]): [string, Trace] => {
    const trace: Trace = typeof result === 'number' ? { re: [result] } : Object(result);
    const [at, re, im] = [trace.at, trace.re, trace.im].map((part) => part && Array.from(part));
    const { length } = at ?? [0];
    if (length === 0 || re?.length !== length || (im && im.length !== length))
      throw new Error(`"${name}" must be a number, or { at, re, im } with lists of one length.`);
    if (at?.some((x, k) => !(x > (at[k - 1] ?? -Infinity))))
      throw new Error(`The "at" of "${name}" must ascend.`);
    return [name, { ...trace, at, re, im }];
  });
  return JSON.stringify(Object.fromEntries(traces));
}

export function parseResults(output: string): ResultReader {
  // JSON has turned whatever was not finite into null.
  const traces = JSON.parse(output, (_, value: unknown) => value ?? NaN) as Record<string, Trace>;
  const names = Object.keys(traces);
  return (quantity) => {
    const wanted = resultName(quantity);
    const name = names.find((one) => one.toLowerCase() === wanted.toLowerCase());
    if (name !== undefined) return traces[name];
    const hint = suggestion(wanted, names) || ` There are: ${names.slice(0, 20).join(', ')}.`;
    throw new InputError(`No result is named "${wanted}".${hint}`);
  };
}

/** The name of a quantity among `NamedResults`. */
export function resultName(quantity: Quantity): string {
  if (quantity.kind === 'measured') {
    const { name, analysis = 'noise' } = quantity;
    return analysis === 'noise' ? name : `${analysis}(${name})`;
  }
  if ('nodes' in quantity)
    return `V(${quantity.nodes[1] === '0' ? quantity.nodes[0] : quantity.nodes.join()})`;
  if ('element' in quantity) return `${quantity.kind}(${quantity.element})`;
  if ('port' in quantity) return `Z0(${quantity.port})`;
  if (!('row' in quantity)) return quantity.kind;
  const { kind, row, column } = quantity;
  return row < 10 && column < 10 ? `${kind}${row}${column}` : `${kind}(${row},${column})`;
}
