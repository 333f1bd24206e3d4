import { type MergeResult, merge, type Versions } from 'plait-merge';
import type { ConflictedFile } from 'plait-merge/git';
import { memo } from '../memo.js';
import { decode, type Lines } from './byte-lines.js';
import { mapVersions } from './versions.js';

/** A conflicted file as it was read: from a repository, from a mergetool's arguments, or alone. */
export interface Source extends Pick<ConflictedFile, 'path' | 'contents' | 'current' | 'markerSize' | 'lfsSizes'> {
  /** What to call each version. */
  readonly names: Versions<string>;
  /** What git's index holds; undefined for a file that is not being settled in a repository. */
  readonly entry?: Pick<ConflictedFile, 'kind' | 'stages' | 'staged'>;
  /** The file with its markers, and as rerere remembers that it was settled. */
  readonly remembered?: { readonly conflicted: Uint8Array; readonly resolved: Uint8Array };
}

/** Whether all that is known of the file is its own text. */
export function isLone({ entry, contents }: Source): boolean {
  return !entry && !contents.ours;
}

/** The lines of each version that exists and is text. */
export const stageLines = memo(({ contents, lfsSizes }: Source) =>
  mapVersions((version) => (lfsSizes ? undefined : decode(contents[version])?.lines)),
);

/** The three versions, if both sides have the file and it is text. One that both added has an empty base. */
export function textVersions(source: Source): Versions<Lines> | undefined {
  const { base = source.contents.base ? undefined : [], ours, theirs } = stageLines(source);
  return base && ours && theirs && { base, ours, theirs };
}

/** What a new merge of the versions gives, if they are text. */
export const mergeAfresh = memo((source: Source): MergeResult<Uint8Array> | undefined => {
  const { path, contents, names, markerSize } = source;
  const versions = mapVersions((version) => contents[version] ?? new Uint8Array());
  return textVersions(source) && merge(versions, { path, labels: names, markerSize });
});
