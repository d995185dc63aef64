import type { DesignVariable } from '@equiripple/design';
import type { Project } from '@equiripple/project';
import type { LineHints } from '@equiripple/tolerance';

/** What a design says of a variable that its bounds do not. */
export function hintsOf({ network }: Project, { start, min, unit }: DesignVariable): LineHints {
  return {
    // Nothing is known of a simulator's parameter, but a negative width or length means nothing to most.
    positive: !!network.costly && start > 0 && min === -Infinity,
    period: unit === 'deg' ? 360 : undefined,
    lumped: ['Ω', 'H', 'F'].includes(unit),
  };
}
