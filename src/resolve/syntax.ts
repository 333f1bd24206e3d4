// What the rules need from a parser. `plait-merge/syntax` provides it, so that the root entry has no dependencies.
import type { Range } from '../align/range.js';
import type { Versions } from '../diff3/versions.js';
import type { DecodedFile } from './decoded-file.js';
import type { Outline } from './gate/outline.js';
import type { LineProposal } from './line-conflict.js';

/** What merging a file's syntax trees makes of the conflicts between its lines. */
export interface StructureMerge {
  /** By the conflict's `ranges`. */
  readonly proposals: ReadonlyMap<Versions<Range>, LineProposal | undefined>;
  /** Set if the trees merge, but also change lines outside the conflicts: the regions that must be settled as one. */
  readonly span?: Range;
}

/** What a parser can say about files of one language. */
export interface FileSyntax {
  /** The language's name, such as `TypeScript`. */
  readonly language: string;
  /** Why this text is left to the line rules, as in `is larger than 2 MiB`. Undefined if it can be parsed. */
  limitPassedBy(text: string): string | undefined;
  /** Undefined if the file passes a limit. */
  merge(file: DecodedFile): StructureMerge | undefined;
  /** What the text defines and uses, and what is wrong with it. Undefined if it passes a limit. */
  outline(text: string): Outline | undefined;
}

/** A parser that a file needs, and that could not be loaded. */
export interface MissingParser {
  readonly language: string;
  /** The optional packages that provide it. */
  readonly packages: readonly string[];
  /** The message of the error that loading gave. */
  readonly cause: string;
}

/** The parsers that `loadSyntax` loaded. */
export interface Syntax {
  /** Files of these languages are left to the line rules. */
  readonly missing: readonly MissingParser[];
  /** For Plait's own use. Undefined if the file's language is unknown, or its parser is not loaded. */
  forPath(path: string): FileSyntax | undefined;
}
