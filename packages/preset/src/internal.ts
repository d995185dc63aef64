// For sibling packages alone. Any of this may change in any release.
export {
  createPreview,
  designTemplate,
  validIntervals,
  type Preview,
  type Standing,
} from '@equiripple/jobs';
export { fileStem, isDesignFile } from '@equiripple/project';
