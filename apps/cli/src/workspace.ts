import { dirname, resolve } from 'node:path';
import { InputError, type Framework, type Network } from '@equiripple/core';
import { createEquiripple, loadDesign, openProject, type Project } from '@equiripple/preset';
import { commandNetwork, ngspiceNetwork, type RunSettings } from '@equiripple/simulators';
import { createDisk, type Disk } from './disk.js';
import type { CommonOptions } from './options.js';
import { loadPlugin } from './plugins.js';

/** A framework on the real disk, with the plugins of the command line. */
export interface Workspace {
  readonly framework: Framework;
  readonly disk: Disk;
  /**
   * Reads a design or a netlist, and loads the plugins that it lists. `running` is asked only when
   * an external simulator is first needed.
   */
  open(file: string, running?: () => RunSettings): Promise<Project>;
}

export async function createWorkspace({ plugin = [], engine }: CommonOptions): Promise<Workspace> {
  const disk = createDisk();
  const framework = createEquiripple({ files: disk });
  for (const name of plugin) framework.use(await loadPlugin(name, '.'));
  return {
    framework,
    disk,
    async open(file, running) {
      const design = loadDesign(framework, file);
      for (const name of design.plugins) framework.use(await loadPlugin(name, dirname(file)));
      return openProject(framework, design, {
        engine,
        simulate: (project) => simulate(project, running?.()),
      });
    },
  };
}

function simulate(
  { design, netlist, variables }: Omit<Project, 'network'>,
  settings?: RunSettings,
): Network {
  const { simulator, file } = design;
  if (simulator?.kind === 'command') {
    return commandNetwork({
      ...simulator,
      ...settings,
      folder: dirname(file),
      variables: variables.map(({ name }) => name),
    });
  }
  if (!netlist)
    throw new InputError(
      '"simulator: ngspice" needs a "netlist" or a "circuit".',
      simulator?.location,
    );
  // A bare name is looked up on PATH; a path is relative to the design file, like any other.
  const { program } = simulator?.kind === 'ngspice' ? simulator : {};
  const located = program && /[\\/]/.test(program) ? resolve(dirname(file), program) : program;
  return ngspiceNetwork({
    ...simulator,
    ...settings,
    program: located,
    netlist,
    variables: variables.map(({ key }) => key),
  });
}
