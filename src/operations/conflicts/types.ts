import type { Side, Versions } from '../../diff3/versions.js';
import type { Stages } from '../../tree/types.js';

/** What git or Plait is in the middle of. */
export interface Operation {
  /** `none` when nothing is recorded, as after `git stash pop` or `git checkout --merge`. */
  readonly kind: 'merge' | 'squash' | 'rebase' | 'cherry-pick' | 'revert' | 'am' | 'none';
  /**
   * A name for each version: a branch, or a short id and a subject. `ours` is always stage 2 of the index, so during
   * a rebase it names what is being rebased onto.
   */
  readonly names: Versions<string>;
  /** The command that goes on once no conflict is left; undefined when there is nothing to go on with. */
  readonly continueCommand: string | undefined;
  /** For a rebase, cherry-pick or revert: which of its `total` commits has stopped, counted from 1. */
  readonly step?: number;
  readonly total?: number;
}

/** A path that the index holds as unmerged. */
export interface UnmergedPath {
  /** From the top of the work tree. */
  readonly path: string;
  /** In the words of `git status`. */
  readonly kind:
    | 'both-modified'
    | 'both-added'
    | 'both-deleted'
    | 'added-by-us'
    | 'added-by-them'
    | 'deleted-by-us'
    | 'deleted-by-them';
  readonly stages: Stages;
}

/** What is under way in a work tree, and what is left to settle. */
export interface ConflictStatus {
  readonly operation: Operation;
  /** In git's order. */
  readonly unmerged: readonly UnmergedPath[];
}

/** An unmerged path with its contents, all as the repository would store them, whatever the work tree converts. */
export interface ConflictedFile extends UnmergedPath {
  /** The content of each stage: a file's bytes or a link's target. A submodule has none. */
  readonly contents: Partial<Versions<Uint8Array>>;
  /** What the work tree holds, markers and edits by hand included; undefined if that is neither a file nor a link. */
  readonly current: Uint8Array | undefined;
  /** Set if a side is a Git LFS pointer: the size of each version's real file. Take one side; the lines mean nothing. */
  readonly lfsSizes?: Partial<Versions<number>>;
  /** The `conflict-marker-size` attribute, if the path has it. */
  readonly markerSize: number | undefined;
  /** Whether the index now holds the path as settled. */
  readonly staged: boolean;
  /** Stands for the state of the file and its index entries, so that a later change by someone else is noticed. */
  readonly fingerprint: string;
}

/** What to do with a conflicted path. */
export type ConflictChange =
  /** Writes the file. With `stage` the path is settled; without, it is or again becomes unmerged. */
  | { readonly action: 'write'; readonly content: Uint8Array; readonly stage: boolean; readonly mode?: number }
  /** Settles the path with one side's whole entry: its content and mode, or its absence. */
  | { readonly action: 'take'; readonly side: Side }
  /** Settles the path by deleting it. */
  | { readonly action: 'delete' }
  /** Settles the path with what the work tree holds, as `git add` does. */
  | { readonly action: 'stage' }
  /** Puts the stages back in the index, and leaves the work tree alone. */
  | { readonly action: 'reopen' };
