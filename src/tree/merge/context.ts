import type { Side, Versions } from '../../diff3/versions.js';
import type { ObjectId, ObjectStore } from '../object-store.js';
import type { Pacer } from '../pacer.js';
import type { RenameOptions } from '../types.js';
import type { ChangedPaths } from './changed-paths.js';
import type { MessageLog } from './message-log.js';

export interface FileMergeRequest {
  readonly path: string;
  readonly blobs: Versions<ObjectId>;
  readonly labels: Versions<string>;
  /** Markers that may end up inside other markers are longer by this much. */
  readonly extraMarkerSize: number;
  /** Whether the result is part of a merged merge base, which no user sees. */
  readonly isVirtual: boolean;
}

export interface MergedFile {
  readonly id: ObjectId;
  readonly outcome: 'clean' | 'conflict' | 'binary';
}

/** The side whose commit of a submodule contains the other's, or else why neither can be taken. */
export type SubmoduleOrder = Side | SubmoduleTrouble;
export type SubmoduleTrouble = 'diverged' | 'rewound' | 'missing-commits' | 'unavailable';

/** What stays the same through a merge and the merges of its bases. */
export interface MergeSetup {
  readonly objects: ObjectStore;
  readonly pacer: Pacer;
  readonly renameOptions: RenameOptions;
  /** Our side's renames that earlier merges of a replay found, from old path to new. This merge adds its own. */
  readonly ourRenames?: Map<string, string>;
  /** The side that wins when two symbolic links differ. */
  readonly favoredSide: Side | undefined;
  /** Merges the contents of regular files, and stores the result. */
  mergeFile(request: FileMergeRequest): Promise<MergedFile>;
  /** Compares the commits that a submodule points to, if its repository can be reached. */
  orderSubmodule?(path: string, ids: Versions<ObjectId>): Promise<SubmoduleOrder>;
  /** Whether two blobs are the same once renormalized, if the merge renormalizes. */
  differOnlyInForm?(path: string, a: ObjectId, b: ObjectId): Promise<boolean>;
}

/** One merge of three trees, under way. */
export interface MergeContext extends MergeSetup {
  /** 0 for the merge that was asked for, 1 for that of its merge bases, and so on. */
  readonly depth: number;
  readonly labels: Versions<string>;
  readonly changedPaths: ChangedPaths;
  readonly log: MessageLog;
}
