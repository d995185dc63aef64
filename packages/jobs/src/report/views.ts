import { axisOf, inEachState, type Requirement } from '@equiripple/design';
import { statesOf, type OutputFile, type Project } from '@equiripple/project';
import { hasFrequency, ownPoints } from './sweep.js';

/** The part of a project that one set of plots shows. */
export interface PlotView {
  readonly state: string;
  readonly project: Project;
}

/** For each state: the project, with only what is required in it. A project without states has one. */
export function viewsByState(project: Project): PlotView[] {
  if (!project.states) return [{ state: '', project }];
  const all = project.requirements.flatMap(inEachState);
  return statesOf(project).map(({ name, project: { netlist } }) => {
    const requirements = all.filter(({ response }) => (response.state ?? '') === name);
    return { state: name, project: { ...project, netlist, requirements } };
  });
}

/**
 * A view for each state and each axis, such as frequency or time. The curve behind a figure such as a
 * phase margin is in it too, as a requirement with no limits.
 */
export async function plotViews(project: Project, point: Float64Array): Promise<PlotView[]> {
  const views: PlotView[] = [];
  for (const { state, project: view } of viewsByState(project)) {
    const swept = view.requirements.filter(hasFrequency);
    for (const { response } of view.requirements) {
      for (const { derived } of response.inputs) {
        if (!derived || derived.from.swept) continue;
        const { curve, over } = derived.from;
        const own = over.band?.from === -Infinity && (await ownPoints(view.network, curve, point));
        const band = own ? { from: own[0], to: own[own.length - 1], log: false } : over.band;
        const log = !!band?.log && band.to > 10 * band.from;
        swept.push({
          response: curve,
          limits: [],
          weight: 1,
          ...(band ? { band: { ...band, log } } : over),
        });
      }
    }
    const unitOf = ({ response }: Requirement): string => axisOf(response).unit;
    for (const unit of new Set(swept.map(unitOf)))
      views.push({
        state,
        project: { ...view, requirements: swept.filter((one) => unitOf(one) === unit) },
      });
  }
  return views;
}

/** `sweep.csv` becomes `sweep-cold.csv` in a state, and `sweep-tran.csv` over time. */
export function fileOfView({ state, project }: PlotView, file: OutputFile): OutputFile {
  const { unit, analysis } = axisOf(project.requirements[0].response);
  const suffix = [state, unit === 'Hz' ? '' : analysis].map((part) => part && `-${part}`).join('');
  return { ...file, name: file.name.replace(/(?=\.\w+$)/, suffix) };
}
