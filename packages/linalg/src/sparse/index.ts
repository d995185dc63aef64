export { createBlockLu, type BlockLu } from './block-lu.js';
export { createBlockMatrix, type BlockMatrix, type Coordinates } from './block-matrix.js';
export { fillReducingOrder } from './ordering.js';
export { compressColumns, type SparsePattern } from './pattern.js';
export { choosePivots, type Pivots } from './pivoting.js';
export { exploitSymmetry } from './symmetry.js';
export { CELL, createWorkspace, LANES, type Workspace } from './workspace.js';
