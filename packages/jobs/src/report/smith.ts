import type { Requirement, Response } from '@equiripple/design';
import { parameterResolution } from '@equiripple/expressions';
import type { Project } from '@equiripple/project';
import type { SmithFigure } from '@equiripple/report';
import { hullOf, type Swept } from './sweep.js';
import { frequencyRange } from './wording.js';

/** For each way to ask for a match: the side that it limits, and the |Γ| of a level. */
const MATCHES = new Map<string, readonly [sign: 1 | -1, modulus: (level: number) => number]>([
  ['mag', [1, (level) => level]],
  ['abs', [1, (level) => level]],
  ['db', [1, (level) => 10 ** (level / 20)]],
  ['rl', [-1, (level) => 10 ** (-level / 20)]],
  ['vswr', [1, (level) => (level - 1) / (level + 1)]],
]);

/** The port whose reflection coefficient is all that a response reads. */
export function reflectedPort({ inputs }: Response): number | undefined {
  const quantity = inputs.length === 1 ? inputs[0].quantity : undefined;
  return quantity?.kind === 'S' && quantity.row === quantity.column ? quantity.row : undefined;
}

/** The reference impedance of a port, if it is one real number whatever the values and the state. */
function referenceOf({ netlist, design, variables }: Project, port: number): number | undefined {
  const { impedance, reactance, data } = netlist?.circuit.ports[port - 1] ?? {};
  if (!netlist || !impedance || reactance || data || design.states?.length || design.simulator)
    return undefined;
  const resolved = parameterResolution(
    netlist.circuit,
    variables.map(({ key }) => key),
  )(impedance);
  return resolved.kind === 'constant' ? resolved.re : undefined;
}

/** The function in a response of the form `vswr(S11)`; empty for a bare `S11`. */
function functionOf({ text }: Response): string | undefined {
  const form = /^(?:(\w+)\()?s(?:[\d_]+|\([\d,]+\))\)?$/.exec(
    text.toLowerCase().replace(/\s/g, ''),
  );
  return form ? (form[1] ?? '') : undefined;
}

/**
 * A chart of those responses that are bare reflection coefficients, if any are. Where the
 * specifications ask for a match, it keeps to their frequencies and shows their limits.
 */
export function smithFigures(
  responses: readonly Response[],
  sweeps: readonly Swept[],
  requirements: readonly Requirement[] = [],
  project?: Project,
): SmithFigure[] {
  const shown = responses.filter((one) => reflectedPort(one) && functionOf(one) === '');
  if (shown.length === 0) return [];
  const ports = shown.map(reflectedPort);
  const matches = requirements.flatMap((requirement) => {
    const { response, limits } = requirement;
    const [side, modulus] = MATCHES.get(functionOf(response) ?? '') ?? [];
    if (!modulus || !ports.includes(reflectedPort(response))) return [];
    return limits
      .filter(({ sign }) => sign === side)
      .map(({ goal, mask, level }) => ({
        requirement,
        radius: goal || mask ? [] : [modulus(level)],
      }));
  });
  const all = sweeps[0].frequencies;
  const [from, to] =
    matches.length > 0
      ? hullOf(matches.map(({ requirement }) => requirement))
      : [all[0], all[all.length - 1]];

  const loci = shown.flatMap((response) =>
    sweeps.map(({ role, frequencies, readings }) => {
      const reference = project && referenceOf(project, reflectedPort(response) ?? 0);
      const { re, im } = readings[responses.indexOf(response)];
      const within = (values: Float64Array): Float64Array =>
        values.filter((_, k) => frequencies[k] >= from && frequencies[k] <= to);
      const [real, imaginary] = [within(re), within(im)];
      return {
        label: response.text,
        role,
        real,
        imaginary,
        frequencies: within(frequencies),
        reference,
      };
    }),
  );
  const subject = shown.length === 1 ? shown[0].text : 'Reflections';
  const title = `${subject} over ${frequencyRange([from, to], 5)}`;
  const limits = matches.flatMap(({ radius }) => radius);
  return [{ kind: 'smith', name: 'smith', title, loci, limits }];
}
