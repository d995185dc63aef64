// The can of one litre that takes the least metal, and whose height is at most its diameter less 2 cm.
// Install the packages first: see docs/guides/optimizers.md.
import { minimax } from '@equiripple/optimizers';

const area = ([radius, height]) => [2 * Math.PI * radius * (radius + height)];
const start = [
  { name: 'radius', start: 0.1, min: 0 },
  { name: 'height', start: 0.1, min: 0 },
];
const { message, variables, multipliers } = await minimax(area, start, {
  equalities: ([radius, height]) => [Math.PI * radius ** 2 * height - 1e-3],
  inequalities: ([radius, height]) => [height - (2 * radius - 0.02)],
});
console.log(message, variables, multipliers);
