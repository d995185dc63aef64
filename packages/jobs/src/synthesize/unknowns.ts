import {
  defineElement,
  InputError,
  locating,
  suggestion,
  Tokens,
  type Design,
  type SynthesisForm,
} from '@equiripple/core';
import type { Call, Netlist, SynthesisEntry } from '@equiripple/formats';
import { openProject, type Project } from '@equiripple/project';
import { listed } from '../report/wording.js';

export const unknownElement = defineElement({
  name: 'unknown',
  description: 'Stands for a two-port that `synthesize` is to find. No other job can analyse it.',
  terminals: ['a', 'b'],
  parameters: {},
  model() {
    throw new InputError(
      'This network is still unknown. Run "synthesize", and then this job on the design.yaml that it writes.',
    );
  },
});

export interface Unknown {
  /** With the name as the netlist spells it. */
  readonly entry: SynthesisEntry;
  readonly call: Call;
  readonly form: SynthesisForm;
}

export function entriesOf({ design }: Project): readonly SynthesisEntry[] {
  return (design.sections?.synthesize ?? []) as SynthesisEntry[];
}

/** The netlist as it is written, which no state has changed, and its unknowns. */
export interface Template {
  readonly netlist: Netlist;
  readonly unknowns: readonly Unknown[];
}

const templates = new WeakMap<Design, Template>();

export function templateOf({ framework, design }: Project): Template {
  const known = templates.get(design);
  if (known) return known;
  const bench = design.states?.find(({ netlist }) => netlist);
  if (bench) {
    throw new InputError(
      'The networks are written into one netlist, so a state cannot name another. Add it to the design.yaml that the synthesis writes.',
      bench.location,
    );
  }
  if (design.simulator) {
    throw new InputError(
      'Synthesis tries thousands of circuits, which is too many for an external simulator. Describe the rest of the circuit by a Touchstone file.',
      design.simulator.location,
    );
  }
  const variables = design.variables.filter(({ choose }) => choose);
  const bare = {
    variables,
    constraints: [],
    specs: [],
    measurements: [],
    goal: undefined,
    states: undefined,
  };
  const project = openProject(framework, { ...design, ...bare });
  const template = { unknowns: unknownsOf(project), netlist: project.netlist! };
  templates.set(design, template);
  return template;
}

/** Pairs each `unknown` of the netlist with its entry under `synthesize`, and checks the entry's keys. */
function unknownsOf(project: Project): Unknown[] {
  const { design, netlist, framework } = project;
  const entries = entriesOf(project);
  const calls = (netlist?.calls ?? []).filter(
    ({ callee, isSubcircuit }) => !isSubcircuit && callee.toLowerCase() === unknownElement.name,
  );
  const isFor =
    (call: Call) =>
    (entry: SynthesisEntry): boolean =>
      entry.name.toLowerCase() === call.name.toLowerCase();
  const stray = entries.find((entry) => !calls.some((call) => isFor(call)(entry)));
  if (stray) {
    const hint = suggestion(
      stray.name,
      calls.map(({ name }) => name),
    );
    throw new InputError(
      `The netlist has no line "${stray.name} NODE NODE unknown".${hint}`,
      stray.location,
    );
  }
  if (calls.length === 0) {
    throw new InputError(
      'There is nothing to synthesize. Put a line such as "XM a b unknown" in the netlist, and "synthesize: { XM: { form: match } }" in the design.',
      { file: design.file },
    );
  }
  return calls.map((call) => {
    const { name, location } = call;
    const entry = entries.find(isFor(call));
    if (!entry)
      throw new InputError(
        `${name} is unknown, and the design gives it no form under "synthesize".`,
        location,
      );
    if (name.includes('.') || location.file !== netlist?.circuit.file)
      throw new InputError(
        `${name} is unknown, and so must stand in the main netlist, outside any subcircuit.`,
        location,
      );
    const form = locating(entry.location, () => framework.get(Tokens.forms).get(entry.form));
    const known = Object.keys(form.options);
    for (const [key, line] of Object.entries(entry.keys).filter(
      ([given]) => !known.includes(given),
    )) {
      const hint = suggestion(key, known) || ` Its keys are ${listed(known)}.`;
      throw new InputError(`The form "${form.name}" has no key "${key}".${hint}`, line);
    }
    return { entry: { ...entry, name, form: form.name }, call, form };
  });
}
