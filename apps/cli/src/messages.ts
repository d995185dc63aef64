import { located, type JobDeclaration, type JobOption, type Warning } from '@equiripple/core';
import type { Report } from '@equiripple/report';
import { printError } from './terminal.js';

export function warn(
  warnings: readonly Warning[],
  { quiet }: { readonly quiet?: boolean } = {},
): void {
  if (quiet) return;
  for (const { message, location } of warnings)
    printError(`warning: ${printable(located(message, location))}\n`);
}

/** The library names an option as `stopAt`, in backticks. These are the flags to show in their place. */
const flags = new Map(['engine', 'plugin', 'threads'].map((name) => [name, flagOf(name)]));

export function showAsFlags({ options = {} }: JobDeclaration): void {
  for (const [name, option] of Object.entries(options))
    if (option.type !== 'object') flags.set(name, flagOf(name, option));
}

export function flagOf(name: string, option?: JobOption): string {
  return `--${option?.flag ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function withFlags(text: string): string {
  return text.replace(/`(\w+)`/g, (written, name: string) => flags.get(name) ?? written);
}

/** A report whose sentences name options as the terminal does. */
export function reportWithFlags(report: Report): Report {
  const { verdict, notes, sections } = report;
  return {
    ...report,
    verdict: { ...verdict, detail: verdict.detail && withFlags(verdict.detail) },
    notes: notes?.map(withFlags),
    sections: sections.map((one) => ({ ...one, text: one.text && withFlags(one.text) })),
  };
}

/** Text from a user's file must not steer the terminal, and a misplaced URL must not show its password. */
export function printable(text: string): string {
  return withFlags(text)
    .replace(/(rediss?:\/+)\S*@/gi, '$1***@')
    .replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}
