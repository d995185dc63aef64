import type { Method, Strategy } from '@equiripple/core';
import { withRefinement as moved } from '@equiripple/optimizers';

/** @deprecated Import it from `@equiripple/optimizers`. */
export function withRefinement(method: Method): Strategy {
  return moved(method);
}
