import { mapVersions, trivialSide, type Versions } from '../../diff3/versions.js';
import { type Entry, isRegularFile, MODE, typeOf } from '../entry.js';
import type { ConflictKind } from '../types.js';
import type { MergeContext } from './context.js';

/** A file that both sides have. */
export interface EntryMerge {
  readonly path: string;
  readonly base: Entry | undefined;
  readonly ours: Entry;
  readonly theirs: Entry;
  /** The path of each version in its own tree. */
  readonly origins: Versions<string>;
  /** Whether the result may be merged again, with another file that has the same name. */
  readonly isNested: boolean;
}

export interface MergedEntry {
  /** Undefined only while merge bases are merged: links that conflict there take their base, which may not exist. */
  readonly entry: Entry | undefined;
  readonly conflict: ConflictKind | undefined;
}

function markerLabels(labels: Versions<string>, origins: Versions<string>): Versions<string> {
  const isRenamed = origins.base !== origins.ours || origins.base !== origins.theirs;
  return isRenamed ? mapVersions(labels, (label, version) => `${label}:${origins[version]}`) : labels;
}

async function mergeFiles(context: MergeContext, merge: EntryMerge, mode: number): Promise<MergedEntry> {
  const { path, base, ours, theirs } = merge;
  const labels = markerLabels(context.labels, merge.origins);
  const { id, outcome } = await context.mergeFile({
    path,
    labels,
    blobs: {
      base: base && isRegularFile(base.mode) ? base.id : context.objects.format.emptyBlob,
      ours: ours.id,
      theirs: theirs.id,
    },
    extraMarkerSize: 2 * context.depth + Number(merge.isNested),
    isVirtual: context.depth > 0,
  });
  if (outcome === 'binary') context.log.binary(path, labels);
  context.log.mergedLines(path);
  const conflict = outcome === 'conflict' ? (base ? 'content' : 'add/add') : outcome;
  return { entry: { id, mode }, conflict: conflict === 'clean' ? undefined : conflict };
}

/** Links and submodules have no lines to merge: one version is kept whole. */
function keepOneVersion(context: MergeContext, merge: EntryMerge, conflict: ConflictKind): MergedEntry {
  return { entry: context.depth > 0 ? merge.base : merge.ours, conflict };
}

function mergeLinks(context: MergeContext, merge: EntryMerge): MergedEntry {
  if (context.depth === 0 && context.favoredSide) return { entry: merge[context.favoredSide], conflict: undefined };
  return keepOneVersion(context, merge, 'symlink');
}

/** If both sides advanced the submodule along one line of history, the one that went further is taken. */
async function mergeSubmodules(context: MergeContext, merge: EntryMerge): Promise<MergedEntry> {
  const { path, base, ours, theirs } = merge;
  const ids = base?.mode === MODE.submodule && { base: base.id, ours: ours.id, theirs: theirs.id };
  const order = (ids && (await context.orderSubmodule?.(path, ids))) || 'unavailable';
  if (order === 'ours' || order === 'theirs') {
    context.log.submoduleAdvanced(path, merge[order].id);
    return { entry: merge[order], conflict: undefined };
  }
  context.log.submodule(path, order);
  return keepOneVersion(context, merge, 'submodule');
}

/** Merges the mode and the content, each by itself. */
export async function mergeEntries(context: MergeContext, merge: EntryMerge): Promise<MergedEntry> {
  const { base, ours, theirs } = merge;
  if (typeOf(ours.mode) !== typeOf(theirs.mode)) return { entry: ours, conflict: 'distinct-types' };
  const modeSide = trivialSide({ base: base?.mode, ours: ours.mode, theirs: theirs.mode });
  const contentSide = trivialSide({ base: base?.id, ours: ours.id, theirs: theirs.id });
  const { mode } = merge[modeSide ?? 'ours'];
  const modeConflict = modeSide ? undefined : 'mode';
  if (contentSide) return { entry: { id: merge[contentSide].id, mode }, conflict: modeConflict };
  if (mode === MODE.submodule) return mergeSubmodules(context, merge);
  if (!isRegularFile(mode)) return mergeLinks(context, merge);
  const { entry, conflict } = await mergeFiles(context, merge, mode);
  return { entry, conflict: conflict ?? modeConflict };
}
