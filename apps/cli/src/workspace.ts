import { dirname, resolve } from 'node:path';
import { InputError, type Framework, type Network } from '@equiripple/core';
import { readPluginNames } from '@equiripple/formats';
import {
  createEquiripple,
  isDesignFile,
  loadDesign,
  type DesignSource,
  openProject,
  type Project,
} from '@equiripple/preset';
import { commandNetwork, ngspiceNetwork, type RunSettings } from '@equiripple/simulators';
import { createDisk, type Disk } from './disk.js';
import type { CommonOptions } from './options.js';
import { loadPlugin } from './plugins.js';

/** A framework on the real disk, with the plugins of the command line. */
export interface Workspace {
  readonly framework: Framework;
  readonly disk: Disk;
  loadPluginsOf(file: string): Promise<void>;
  /**
   * Reads a design or a netlist, and loads the plugins that it lists. `running` is asked only when
   * an external simulator is first needed.
   */
  open(source: DesignSource, running?: () => RunSettings): Promise<Project>;
}

export async function createWorkspace({ plugin = [], engine }: CommonOptions): Promise<Workspace> {
  const disk = createDisk();
  const framework = createEquiripple({ files: disk });
  for (const name of plugin) framework.use(await loadPlugin(name, '.'));
  async function loadPluginsOf(file: string): Promise<void> {
    for (const name of isDesignFile(file) ? readPluginNames(file, disk) : [])
      framework.use(await loadPlugin(name, dirname(file)));
  }
  return {
    framework,
    disk,
    loadPluginsOf,
    async open({ file, text }, running) {
      if (text === undefined) await loadPluginsOf(file);
      return openProject(framework, loadDesign(framework, file, text), {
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
