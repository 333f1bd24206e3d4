import { type MergeResult, merge, type Versions } from 'plait-merge';
import type { ConflictedFile } from 'plait-merge/git';
import { readTextFile } from '#internal';
import { memo } from '../memo.js';
import { type Lines, toLines } from './byte-lines.js';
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

/** Each version that exists and is text, without a byte order mark, and as UTF-8 if it was UTF-16. */
export const stageTexts = memo(({ contents, lfsSizes }: Source) =>
  mapVersions((version) => (contents[version] && !lfsSizes ? readTextFile(contents[version])?.text : undefined)),
);

export const stageLines = memo((source: Source): Partial<Versions<Lines>> => {
  const texts = stageTexts(source);
  return mapVersions((version) => texts[version] && toLines(texts[version]));
});

/** The three versions, if both sides have the file and it is text. One that both added has an empty base. */
export function textVersions(source: Source): Versions<Uint8Array> | undefined {
  const { base = source.contents.base ? undefined : new Uint8Array(), ours, theirs } = stageTexts(source);
  return base && ours && theirs && { base, ours, theirs };
}

/** What a new merge of the versions gives, if they are text. */
export const mergeAfresh = memo((source: Source): MergeResult<Uint8Array> | undefined => {
  const { path, contents, names, markerSize } = source;
  const versions = mapVersions((version) => contents[version] ?? new Uint8Array());
  return textVersions(source) && merge(versions, { path, labels: names, markerSize });
});
