import type { Framework } from '@equiripple/core';
import { writeNetlist, type CircuitDescription } from '@equiripple/formats';
import { loadDesign, openProject, type ProjectOptions } from './open-project.js';
import type { Project } from './project.js';

/**
 * Opens a circuit that was built in code. `design` has the other keys of a design file, such as
 * `variables` and `specs`, and is checked as one is.
 */
export function openCircuit(
  framework: Framework,
  circuit: CircuitDescription,
  design: Readonly<Record<string, unknown>> = {},
  options?: ProjectOptions,
): Project {
  const text = JSON.stringify({ ...design, circuit: writeNetlist(circuit) }, undefined, 2);
  return openProject(framework, loadDesign(framework, 'circuit.json', text), options);
}
