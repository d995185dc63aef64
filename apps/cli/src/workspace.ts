import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Framework } from '@equiripple/core';
import { threadsPlugin } from '@equiripple/executors';
import { readPluginNames } from '@equiripple/formats';
import {
  createEquiripple,
  reportWriterToken,
  isDesignFile,
  loadDesign,
  type DesignSource,
  openProject,
  type Project,
} from '@equiripple/preset';
import { reportFiles } from '@equiripple/report';
import { simulatorsPlugin } from '@equiripple/simulators';
import { createDisk, type Disk } from './disk.js';
import { reportWithFlags } from './messages.js';
import type { CommonOptions } from './options.js';
import { loadPlugin } from './plugins.js';

/** A framework on the real disk, with the plugins of the command line. */
export interface Workspace {
  readonly framework: Framework;
  readonly disk: Disk;
  loadPluginsOf(file: string): Promise<void>;
  /** Reads a design or a netlist, and loads the plugins that it lists. */
  open(source: DesignSource): Promise<Project>;
}

export async function createWorkspace({ plugin = [], engine }: CommonOptions): Promise<Workspace> {
  const disk = createDisk();
  const framework = createEquiripple({ files: disk, plugins: [simulatorsPlugin, threadsPlugin] });
  framework.provide(
    reportWriterToken,
    () => (report) => reportFiles(reportWithFlags(report), { script: reportScript() }),
  );
  for (const name of plugin) framework.use(await loadPlugin(name, '.'));
  async function loadPluginsOf(file: string): Promise<void> {
    for (const name of isDesignFile(file) ? readPluginNames(file, disk) : [])
      framework.use(await loadPlugin(name, dirname(file)));
  }
  return {
    framework,
    disk,
    loadPluginsOf,
    async open({ file, text }) {
      if (text === undefined) await loadPluginsOf(file);
      return openProject(framework, loadDesign(framework, file, text), { engine });
    },
  };
}

/** The build puts it beside the program. */
function reportScript(): string {
  return readFileSync(new URL('report-script.js', import.meta.url), 'utf8');
}
