import {
  InputError,
  isInputError,
  type Design,
  type LinearConstraint,
  type MeasurementEntry,
  type Network,
  type Spec,
  type StateEntry,
  type VariableEntry,
  type Warning,
} from '@equiripple/core';
import { responseIn, type DesignVariable, type Requirement } from '@equiripple/design';
import type { Project, State } from '../project.js';
import { statesNetwork } from './network.js';

/** A state to open. Its variables `per: state` are those of the state called `owner`. */
interface Plan extends StateEntry, Pick<State, 'measurements'> {
  readonly owner: string;
}

const isSame = (a: string, b = ''): boolean => a.toLowerCase() === b.toLowerCase();

export function hasStates({ states = [], measurements }: Design): boolean {
  return states.length > 0 || measurements.some(({ set }) => set);
}

/** Opens each state as a design of its own, and joins them into one project. */
export function openStates(design: Design, open: (design: Design) => Project): Project {
  const listed: Plan[] = design.states?.length
    ? design.states.map((state) => ({ ...state, owner: state.name }))
    : [{ name: '', owner: '' }];
  const plans = [...listed, ...design.measurements.flatMap((entry) => planOf(design, entry) ?? [])];
  const variables: DesignVariable[] = [];
  const places = new Map<string, number>();

  const states = plans.map((plan): State => {
    const project = inState(plan, () => open(designOf(design, plan)));
    const indices = project.variables.map((variable) => {
      if (Object.keys(valuesOf(plan)).some((name) => isSame(name, variable.name))) {
        if (variable.location === plan.location && variable.fixed) return -1;
        const advice = 'For a value in each state, give it "per: state".';
        throw new InputError(
          `${variable.name} is a variable, so it cannot be set. ${advice}`,
          plan.location,
        );
      }
      const own = variable.per === 'state';
      const name = own ? `${variable.name}@${plan.owner}` : variable.name;
      if (!places.has(name.toLowerCase()))
        places.set(
          name.toLowerCase(),
          variables.push({ ...variable, name, ...(own && { per: undefined }) }) - 1,
        );
      return places.get(name.toLowerCase()) as number;
    });
    return { name: plan.name, project, indices, measurements: plan.measurements };
  });

  const [{ project: first }] = states;
  return joinStates(
    {
      framework: first.framework,
      design,
      title: first.title,
      netlist: first.netlist,
      scheduler: first.scheduler,
      variables,
      constraints: distinct(states.flatMap((state) => constraintsOf(state, variables.length))),
      requirements: joinSpecs(design.specs, states, ({ requirements }) => requirements),
      goals: joinSpecs(design.goal ?? [], states, ({ goals = [] }) => goals),
      nonlinearConstraints: joinSpecs(
        first.nonlinearConstraints?.map(() => ({})) ?? [],
        states,
        ({ nonlinearConstraints = [] }) => nonlinearConstraints,
      ),
      warnings: distinct<Warning>(states.flatMap(({ project }) => project.warnings)),
    },
    states,
  );
}

/** A project whose network is that of some states. */
export function joinStates(whole: Omit<Project, 'network'>, states: readonly State[]): Project {
  let network: Network | undefined;
  return {
    ...whole,
    states,
    get network() {
      return (network ??= statesNetwork(states, whole.variables.length));
    },
  };
}

/** The state that a measurement needs, if it is none of the design's own. */
function planOf(design: Design, entry: MeasurementEntry): Plan | undefined {
  const { name, set, location } = entry;
  const base = design.states?.find((state) => isSame(state.name, entry.state));
  if (!set && (base || !design.states?.length)) return undefined;
  const own = !base && design.variables.find(({ per }) => per === 'state');
  if (own)
    throw new InputError(
      `${own.pattern} is "per: state", so a measurement needs a "state".`,
      location,
    );
  const owner = base?.name ?? '';
  const values = { ...base?.set, ...set };
  return {
    ...base,
    name: `of measurement ${name}`,
    set: values,
    location,
    owner,
    measurements: [name],
  };
}

function isIn(design: Design, entry: MeasurementEntry, { name, measurements }: Plan): boolean {
  return planOf(design, entry)
    ? !!measurements?.includes(entry.name)
    : !measurements && isSame(name, entry.state);
}

function specsIn<T extends Pick<Spec, 'states'>>(
  specs: readonly T[],
  { name, measurements }: Pick<State, 'name' | 'measurements'>,
): T[] {
  return specs.filter(
    ({ states }) => !measurements && (states?.some((one) => isSame(one, name)) ?? true),
  );
}

function valuesOf({ set, temp }: Plan): Record<string, number | string> {
  return { ...set, ...(temp !== undefined && { temp }) };
}

function designOf(design: Design, plan: Plan): Design {
  const { temp, set, lib, location } = plan;
  const variables = design.variables.map(({ stateStarts = {}, ...entry }): VariableEntry => {
    const [, start = entry.start] =
      Object.entries(stateStarts).find(([name]) => isSame(name, plan.owner)) ?? [];
    return { ...entry, start };
  });
  const own = {
    ...design,
    states: undefined,
    variables,
    specs: specsIn(design.specs, plan),
    goal: specsIn(design.goal ?? [], plan),
    measurements: design.measurements.flatMap((entry) =>
      isIn(design, entry, plan) ? { ...entry, state: undefined, set: undefined } : [],
    ),
  };
  const netlist = plan.netlist
    ? ({ kind: 'file', file: plan.netlist, location } as const)
    : design.netlist;
  if (netlist) return { ...own, netlist, changes: { temp, set, lib, location } };

  // A command has no netlist, and is told of its state as it is of the variables.
  const values = Object.entries(valuesOf(plan)).map(([pattern, start]): VariableEntry => {
    if (typeof start === 'number') return { pattern, start, fixed: true, location };
    throw new InputError(`A command is given only numbers, and ${pattern} is none.`, location);
  });
  if (lib) throw new InputError('With no netlist, a state has no "lib" to choose from.', location);
  return { ...own, variables: [...variables, ...values] };
}

/** Says in which state an error was met. */
function inState<T>({ name, location }: Plan, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isInputError(error) || !name) throw error;
    throw new InputError(`In the state ${name}: ${error.reason}`, error.location ?? location);
  }
}

function constraintsOf({ project, indices }: State, count: number): LinearConstraint[] {
  return project.constraints.map((constraint) => {
    const coefficients = Array<number>(count).fill(0);
    let held = 0;
    constraint.coefficients.forEach((coefficient, i) => {
      if (indices[i] < 0) held += coefficient * project.variables[i].start;
      else coefficients[indices[i]] = coefficient;
    });
    return { ...constraint, coefficients, min: constraint.min - held, max: constraint.max - held };
  });
}

/** One requirement for each spec, from those that `listOf` gives for the states. */
function joinSpecs(
  specs: readonly Pick<Spec, 'states'>[],
  states: readonly State[],
  listOf: (project: Project) => readonly Requirement[],
): Requirement[] {
  const own = states.map((state) => specsIn(specs, state));
  return specs.map((spec) =>
    joinRequirement(
      states.flatMap(({ name, project }, s) => {
        const requirement = listOf(project)[own[s].indexOf(spec)];
        return requirement ? { state: name, ...requirement } : [];
      }),
    ),
  );
}

function joinRequirement(each: readonly (Requirement & { state: string })[]): Requirement {
  const [{ state: name, ...first }] = each;
  const other = each.find(({ samples }) => samples?.join() !== first.samples?.join());
  if (other) {
    throw new InputError(
      `The states ${name} and ${other.state} sweep other frequencies, so the spec for ${first.response.text} needs its own, or a list of "states".`,
      first.location,
    );
  }
  if (!name) return first;
  const responses = each.map((one) => responseIn(one.response, one.state));
  return { ...first, response: responses[0], states: responses };
}

function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
