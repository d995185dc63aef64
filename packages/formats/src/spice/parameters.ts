import {
  InputError,
  type CircuitParameter,
  type Formula,
  type ParameterDefinition,
} from '@equiripple/core';
import { constant, evaluate, formatNumber, substitution, symbolsOf } from '@equiripple/expressions';
import type { Card, Span } from './cards.js';
import type { Frame } from './frames.js';
import { checkLimit } from './limits.js';

/** Where a parameter's value stands in the netlist, or would stand. */
export interface Site extends Span {
  /** The instance that the card is read for. */
  readonly frame: Frame;
  readonly card: Card;
  /** What goes there, given the text of any parameter's value. By default, its own value alone. */
  readonly write?: (valueOf: (key: string) => string) => string;
}

/** The site of a value that is not on its card yet. */
export function siteAtEnd(frame: Frame, card: Card, write: Site['write']): Site {
  return { frame, card, start: card.text.length, end: card.text.length, write };
}

export interface Declaration extends CircuitParameter {
  readonly key: string;
  readonly site?: Site;
}

/** A circuit's parameters, each after those that it depends on, and each with a sound value. */
export class ParameterTable {
  readonly parameters = new Map<string, CircuitParameter>();
  /** For rewriting, in the order of `parameters`. */
  readonly sites: (Site | undefined)[] = [];
  /** The values of those that are given by a formula. */
  private readonly values = new Map<string, Formula>();
  private readonly resolve = substitution(
    (key) => this.values.get(key) ?? this.parameters.get(key)?.formula ?? constant(NaN),
  );

  /** @param lenient Whether to leave out a parameter that has no value, rather than refuse it. */
  constructor(private readonly lenient: boolean) {}

  /** A formula's value with the netlist as it is written. NaN, if that is not real. */
  valueOf(formula: Formula): number {
    const { re, im } = formula.kind === 'constant' ? formula : evaluate(this.resolve(formula));
    return im === 0 ? re : NaN;
  }

  /** The value of a formula that shapes the circuit. The parameters behind it can no longer vary. */
  fix(formula: Formula, setting: string): number {
    const pending = [...symbolsOf(formula)];
    for (const key of pending) {
      const parameter = this.parameters.get(key);
      if (!parameter || parameter.fixedBy) continue;
      this.parameters.set(key, { ...parameter, fixedBy: setting });
      for (const behind of symbolsOf(parameter.formula)) pending.push(behind);
    }
    return this.valueOf(formula);
  }

  declare(declaration: Declaration): void {
    const { key, site, name, formula, written, definition, location } = declaration;
    if (this.parameters.has(key))
      throw new InputError(`The name ${name} is already in use.`, location);
    const value = this.valueOf(formula);
    // A default may be infinite, as the Q of a lossless part is.
    if (Number.isNaN(value) || (!Number.isFinite(value) && (written || !site))) {
      if (this.lenient) return;
      throw new InputError(`The formula for ${name} has no finite, real value.`, location);
    }
    const outside = written && definition && outsideRange(value, definition);
    if (outside) throw new InputError(`${name} ${outside}`, location);
    checkLimit('parameters', this.parameters.size + 1, location);
    this.parameters.set(key, { name, formula, written, definition, location });
    this.sites.push(site);
    if (formula.kind !== 'constant') this.values.set(key, constant(value));
  }

  /** Declares parameters that may use each other in any order. A chain may be of any length. */
  declareAll(declarations: readonly Declaration[]): void {
    const waiting = new Map<string, Declaration>();
    for (const declaration of declarations) {
      if (declaration.formula.kind === 'constant') this.declare(declaration);
      else waiting.set(declaration.key, declaration);
    }
    const path: { declaration: Declaration; needs: string[] }[] = [];
    const entered = new Set<string>();
    const enter = (declaration: Declaration): void => {
      if (entered.has(declaration.key)) {
        const walked = path.map((step) => step.declaration);
        throw circularError(walked.slice(walked.indexOf(declaration)));
      }
      entered.add(declaration.key);
      path.push({ declaration, needs: [...symbolsOf(declaration.formula)] });
    };
    for (const root of waiting.values()) {
      for (enter(root); path.length > 0;) {
        const { declaration, needs } = path[path.length - 1];
        const need = needs.pop();
        const next = need === undefined ? undefined : waiting.get(need);
        if (next) enter(next);
        if (need !== undefined) continue;
        this.declare(declaration);
        waiting.delete(declaration.key);
        path.pop();
      }
    }
  }
}

function circularError(circle: readonly Declaration[]): InputError {
  const names = circle.map(({ name }) => name);
  const shown = names.length > 8 ? [...names.slice(0, 7), '...'] : names;
  const reason = `${names[0]} depends on itself: ${[...shown, names[0]].join(' → ')}.`;
  return new InputError(reason, circle[0].location);
}

/** The end of a sentence that says how a value misses its range, or nothing if it does not. */
export function outsideRange(
  value: number,
  { min = -Infinity, max = Infinity, unit }: Pick<ParameterDefinition, 'min' | 'max' | 'unit'>,
): string | undefined {
  if (value >= min && value <= max) return undefined;
  const side = value < min ? 'least' : 'most';
  const bound = value < min ? min : max;
  return `is ${formatNumber(value, unit)}, but must be at ${side} ${formatNumber(bound, unit)}.`;
}
