import { posix } from 'node:path';
import type { MergeCommitsResult, MergeMessage, TreeConflict } from 'plait-merge/git';
import { quotePath } from '../quote-path.js';

export interface Format {
  readonly nameOnly: boolean;
  /** Undefined shows them only when there are conflicts. */
  readonly messages: boolean | undefined;
  /** Ends records with NUL, and quotes nothing. */
  readonly nulTerminated: boolean;
  /** Git's `core.quotePath`: whether bytes beyond ASCII are spelled as numbers. */
  readonly quoteNonAscii: boolean;
  /** The current directory within the work tree, which listed paths are relative to; '' at the top. */
  readonly directory: string;
}

function conflictRecords({ path, stages }: TreeConflict, format: Format): string[] {
  const relative = format.directory === '' ? path : posix.relative(`/${format.directory}`, `/${path}`) || './';
  const name = format.nulTerminated ? relative : quotePath(relative, format.quoteNonAscii);
  if (format.nameOnly) return [name];
  return [stages.base, stages.ours, stages.theirs].flatMap((entry, index) =>
    entry ? `${entry.mode.toString(8)} ${entry.id} ${index + 1}\t${name}` : [],
  );
}

function messageRecords({ paths, type, text }: MergeMessage, format: Format): string[] {
  return format.nulTerminated ? [String(paths.length), ...paths, type, `${text}\n`] : [text];
}

/** What `git merge-tree --write-tree` prints for this result. */
export function formatMerge({ tree, clean, conflicts, messages }: MergeCommitsResult, format: Format): string {
  const records = [
    tree,
    ...conflicts.flatMap((conflict) => conflictRecords(conflict, format)),
    ...((format.messages ?? !clean) ? ['', ...messages.flatMap((message) => messageRecords(message, format))] : []),
  ];
  const terminator = format.nulTerminated ? '\0' : '\n';
  return records.join(terminator) + terminator;
}
