import { Document, isCollection, visit } from 'yaml';

/**
 * A design file in YAML, from plain data. An entry of `variables` or of `specs` takes one line, as
 * people write them. `comments` head the file.
 */
export function writeDesign(data: object, comments: readonly string[] = []): string {
  const document = new Document(data, { schema: 'failsafe', aliasDuplicateObjects: false });
  document.commentBefore = comments.map((line) => ` ${line}`).join('\n') || null;
  visit(document, (_, node, path) => {
    if (isCollection(node) && path.filter(isCollection).length >= 2) node.flow = true;
  });
  return document.toString({ lineWidth: 0 });
}
