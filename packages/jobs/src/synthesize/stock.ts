// Catalogues in a synthesis. The search first treats each as a continuous range of lossy parts.
import { InputError, isInputError, locating, type Catalogue, type Warning } from '@equiripple/core';
import type { StockEntry, SynthesisEntry } from '@equiripple/formats';
import { openCatalogue, type OpenCatalogue, type Project } from '@equiripple/project';
import type { Component } from './components.js';

export type CatalogueParts = OpenCatalogue['parts'];

/** An entry whose catalogues have been opened. It is JSON, so that a worker can be given it. */
export interface StockedEntry extends SynthesisEntry {
  readonly catalogues?: Partial<Record<'L' | 'C', CatalogueParts>>;
}

const KINDS = [
  ['L', 'inductors', 'H'],
  ['C', 'capacitors', 'F'],
] as const;

/** `band` holds every frequency of the specs, and `frequency` is where the parts are compared. */
export function withCatalogues(
  project: Project,
  entry: SynthesisEntry,
  place: { readonly band: readonly [number, number]; readonly frequency: number },
  warn: (warning: Warning) => void,
): StockedEntry {
  let stocked: StockedEntry = entry;
  for (const [kind, key, unit] of KINDS) {
    const stock = entry[key];
    if (!stock?.choose) continue;
    const location = entry.keys[key];
    const catalogue = locating(location, () =>
      openTwoTerminal(project, stock.choose as Catalogue, place),
    );
    for (const warning of catalogue.warnings) warn({ location, ...warning });
    // Past its self-resonance a part is of the other kind.
    const parts = catalogue.parts.filter(({ exponent }) => exponent === (kind === 'L' ? 1 : -1));
    if (catalogue.unit !== unit || parts.length === 0)
      throw new InputError(
        `The parts that "choose" names do not act as ${key} in the band.`,
        location,
      );
    stocked = {
      ...stocked,
      [key]: relaxed(stock, parts, place.frequency),
      catalogues: { ...stocked.catalogues, [kind]: parts },
    };
  }
  return stocked;
}

/** A maker gives a part as a two-port in series, or as a one-port. */
function openTwoTerminal(
  { framework, design }: Project,
  catalogue: Catalogue,
  place: object,
): OpenCatalogue {
  const open = (size: number): OpenCatalogue =>
    openCatalogue(framework, catalogue, { ...place, size, foreign: false }, design.file);
  try {
    return open(2);
  } catch (error) {
    if (!isInputError(error) || !catalogue.patterns.every((pattern) => /\.s1p$/i.test(pattern)))
      throw error;
    return open(1);
  }
}

function relaxed(stock: StockEntry, parts: CatalogueParts, f0: number): StockEntry {
  const losses = parts.map(({ loss }) => loss).sort((a, b) => a - b);
  const q = 1 / Math.max(1e-6, losses[losses.length >> 1]);
  // A catalogue of one part still needs a range.
  const [min, max] = [parts[0].value * (1 - 1e-6), parts[parts.length - 1].value * (1 + 1e-6)];
  return { ...stock, min, max, q, f0, losses: { q, f0 } };
}

/** The component as a part of its catalogue, if it has one: the part of this name, or else the nearest. */
export function asChosen(
  component: Component,
  { catalogues }: StockedEntry,
  name?: string,
): Component {
  const { part, values } = component;
  const parts = 'value' in part ? catalogues?.[part.kind] : undefined;
  if (!parts) return component;
  const distance = ({ value }: CatalogueParts[number]): number =>
    Math.abs(Math.log(value / values.value));
  const chosen =
    parts.find((one) => one.name === name) ??
    parts.reduce((best, one) => (distance(one) < distance(best) ? one : best));
  return {
    ...component,
    values: { value: chosen.value },
    choice: { name: chosen.name, source: chosen.source },
  };
}
