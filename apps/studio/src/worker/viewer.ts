import { Tokens, type Circuit, type Framework, type Spec } from '@equiripple/core';
import {
  analyzeTouchstone,
  createPreview,
  designProblem,
  designTemplate,
  validIntervals,
  type OutputFile,
  type Preview,
  type Project,
  type Assessment,
} from '@equiripple/preset';
import type { Figure, Interval } from '@equiripple/report';
import type { Remark, Sources, Values } from '../sources.js';
import { choicesFor, type Choice } from './choices.js';
import {
  attempt,
  hasProject,
  hasUnknowns,
  inputOf,
  pointOf,
  projectOf,
  type Attempt,
} from './open.js';

export type Variable = Preview['variables'][number];

export interface Word {
  readonly label: string;
  readonly info?: string;
}

/** What the editor can complete. */
export type Vocabulary = Readonly<Record<'elements' | 'responses' | 'parameters', readonly Word[]>>;

/** What some sources turn out to hold. */
export interface Opened {
  readonly title: string;
  readonly variables: readonly Variable[];
  readonly choices: readonly Choice[];
  readonly vocabulary: Vocabulary;
  readonly specs: readonly Spec[];
  readonly hasGoal: boolean;
  readonly warnings: readonly Remark[];
  /** At the files' own values. */
  readonly figures: readonly Figure[];
}

/** Answers questions about the sources that it opened last. */
export interface Viewer {
  open(sources: Sources): Promise<Attempt<Opened>>;
  plot(values: Values): Promise<Attempt<Figure[] | undefined>>;
  assess(values: Values): Promise<Attempt<Assessment | undefined>>;
  intervals(values: Values, index: number): Promise<Attempt<Interval[] | undefined>>;
  files(values: Values): Promise<Attempt<OutputFile[] | undefined>>;
  /** What `equiripple init` would write for the netlist. */
  draft(): string | undefined;
}

export function createViewer(): Viewer {
  let current: { project: Project; preview: Preview } | undefined;
  const at = <T>(
    values: Values,
    ask: (preview: Preview, point: Float64Array, project: Project) => Promise<T>,
  ): Promise<Attempt<T | undefined>> =>
    attempt(
      async () =>
        current && ask(current.preview, pointOf(current.preview, values), current.project),
    );

  return {
    open: (sources) =>
      attempt(async () => {
        current = undefined;
        if (!hasProject(sources)) return openData(sources);
        const project = projectOf(sources);
        if (hasUnknowns(project)) return describe(project, sources, [], []);
        const preview = await createPreview(project).catch((error: unknown) => {
          // Posing the problem tries each spec by itself, and so can say which one is at fault.
          if (project.requirements.length > 0) designProblem(project);
          throw error;
        });
        const figures = await preview.plot(pointOf(preview, {}));
        current = { project, preview };
        return describe(project, sources, preview.variables, figures);
      }),
    plot: (values) => at(values, (preview, point) => preview.plot(point)),
    assess: (values) => at(values, (preview, point) => preview.assess(point)),
    files: (values) => at(values, (preview, point) => preview.files(point)),
    draft() {
      const { netlist, design } = current?.project ?? {};
      return (
        netlist && design && designTemplate({ circuit: netlist.circuit, netlist: design.file })
      );
    },
    intervals: (values, index) =>
      at(values, async (_, point, project) =>
        // With measurements, the sliders are not those of one circuit.
        project.design.measurements.length > 0 ? undefined : validIntervals(project, point, index),
      ),
  };
}

function describe(
  project: Project,
  { main }: Sources,
  variables: readonly Variable[],
  figures: readonly Figure[],
): Opened {
  const { framework, title, netlist, warnings, design } = project;
  return {
    title,
    variables,
    choices: choicesFor({ framework, file: main }, project),
    vocabulary: vocabularyOf(framework, netlist?.circuit),
    specs: design.specs,
    hasGoal: !!design.goal?.length,
    warnings: remarks(warnings),
    figures,
  };
}

async function openData(sources: Sources): Promise<Opened> {
  const input = inputOf(sources);
  const common = {
    variables: [],
    specs: [],
    hasGoal: false,
    choices: choicesFor(input),
    vocabulary: vocabularyOf(input.framework),
  };
  if (!input.file) return { ...common, title: '', warnings: [], figures: [] };
  const output = await analyzeTouchstone(input.framework, input.file);
  const { title, sections } = (await output.present()).report;
  const figures = sections.flatMap((section) => section.figures ?? []);
  // Only a one-port is a load to match.
  const choices =
    output.result.references.length === 1 ? common.choices : common.choices.toReversed();
  return { ...common, choices, title, warnings: remarks(output.warnings), figures };
}

function vocabularyOf(framework: Framework, circuit?: Circuit): Vocabulary {
  const described = ({ name, description }: { name: string; description?: string }): Word => ({
    label: name,
    info: description,
  });
  const ports = (circuit?.ports ?? []).slice(0, 9).map((_, k) => k + 1);
  const nodes = new Set(circuit?.elements.flatMap((element) => element.nodes));
  const quantities = [
    ...ports.flatMap((row) => ports.map((column) => `S${row}${column}`)),
    ...[...nodes].filter((node) => node !== '0').map((node) => `V(${node})`),
  ];
  const parameters = [...(circuit?.parameters.values() ?? [])].filter(({ written }) => written);
  return {
    elements: framework.get(Tokens.elements).all().map(described),
    responses: [
      ...framework.get(Tokens.responses).all().map(described),
      ...quantities.map((label) => ({ label })),
    ],
    parameters: parameters.map(({ name }) => ({ label: name })),
  };
}

function remarks(warnings: Project['warnings']): Remark[] {
  return warnings.map((warning) => ({ severity: 'warning', ...warning }));
}
