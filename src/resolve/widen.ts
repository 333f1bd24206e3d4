import { fileMergeOf, resultOf } from '../text/merge/result.js';
import type { Content, MergeResult } from '../text/types.js';
import type { DecodedFile } from './decoded-file.js';
import type { Syntax } from './syntax.js';
import { asConflicts } from './warnings/find.js';

/**
 * An edit to a function that the other side moved belongs outside its conflict. This gives the same merge, with one
 * conflict that covers both places. Undefined if there is no need, or if the result is more than a plain merge.
 */
export function widenConflicts<C extends Content>(
  result: MergeResult<C>,
  file: DecodedFile,
  syntax: Syntax | undefined,
): MergeResult<C> | undefined {
  const fileMerge = fileMergeOf(result);
  const regions = fileMerge.choices || fileMerge.marked ? undefined : syntax?.forPath(file.path)?.merge(file)?.span;
  // A file is decoded once for each `versions` object, with its regions.
  return (
    regions && resultOf({ ...fileMerge, table: asConflicts(fileMerge.table, [{ regions }]) }, { ...result.versions })
  );
}
