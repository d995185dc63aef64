export { cholesky, type Cholesky } from './cholesky.js';
export { complexLu, type ComplexLu, type ComplexVector } from './complex-lu.js';
export { lu, type Lu } from './lu.js';
export {
  addScaled,
  dot,
  euclideanNorm,
  gram,
  maximumNorm,
  multiply,
  multiplyTransposed,
  rowOf,
  transpose,
  type Matrix,
} from './matrix.js';
export { qr, type Qr } from './qr.js';
export { svd, type Svd } from './svd.js';
