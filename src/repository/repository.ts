import { checkType, invalidArgument } from '../arguments.js';
import type { Versions } from '../diff3/versions.js';
import type { AttributeFileReader, Attributes } from './attributes/attributes.js';
import type { Config } from './config/config.js';
import type { Identity } from './config/identity.js';
import type { Files } from './fs/files.js';
import type { Environment, Host, Programs } from './host.js';
import type { ObjectDatabase } from './objects/object-database.js';
import type { Refs } from './refs/refs.js';
import type { Revisions } from './revisions.js';

/** An open repository. It keeps pack files open and objects cached until it is closed. */
export interface Repository {
  /** The absolute path of git's own directory. */
  readonly gitdir: string;
  /** The absolute path of the top of the work tree; undefined for a bare repository. */
  readonly dir: string | undefined;
  /** The value of a git setting such as `merge.conflictStyle`, as it was when the repository was opened. */
  setting(key: string): string | undefined;
  /** Closes the pack files and empties the caches. */
  close(): Promise<void>;
}

/** Merges the contents of one file in place of Plait's own line merge. */
export type ContentMerger = (file: {
  readonly path: string;
  readonly contents: Versions<Uint8Array>;
  readonly labels: Versions<string>;
}) => Promise<{ content: Uint8Array; clean: boolean }>;

/** What the library itself knows of a repository. */
export interface RepositoryParts {
  /** Holds what belongs to one work tree: HEAD, the index, MERGE_HEAD. */
  readonly gitdir: string;
  /** Holds what linked work trees share: objects, refs, config, hooks, info. */
  readonly commonDir: string;
  readonly dir: string | undefined;
  /** The directory that it was opened from, where the user's shell may stand. */
  readonly startDirectory: string;
  readonly indexPath: string;
  readonly files: Files;
  readonly objects: ObjectDatabase;
  readonly refs: Refs;
  readonly revisions: Revisions;
  readonly config: Config;
  readonly identity: Identity;
  /** Empty in a browser. */
  readonly env: Environment;
  /** Absent in a browser, and for a repository that is not on the real disk. */
  readonly programs: Programs | undefined;
  /** Programs that serve many requests, by their command line. They end when the repository is closed. */
  readonly helpers: Map<string, { close(): Promise<void> }>;
  readonly loadCharset: Host['loadCharset'];
  /** The `mergeDriver` given to `plait-merge/isomorphic-git`. It comes before any that attributes name. */
  readonly contentMerger?: ContentMerger;
  /** During a replay, the renames on the side that is built on, which each merge hands to the next. */
  readonly ourRenames?: Map<string, string>;
  /** Opens another repository on the same file system, such as that of a submodule. */
  openOther(gitdir: string): Promise<RepositoryParts>;
  /** A fresh view for one operation. `.gitattributes` files come from `attr.tree`, else `read`, else the work tree. */
  attributes(read?: AttributeFileReader): Attributes;
}

const partsByRepository = new WeakMap<Repository, RepositoryParts>();

export function repositoryOf(parts: RepositoryParts): Repository {
  const repository: Repository = {
    gitdir: parts.gitdir,
    dir: parts.dir,
    setting(key) {
      checkType('key', key, 'string');
      return parts.config.get(key);
    },
    async close() {
      partsByRepository.delete(repository);
      for (const helper of parts.helpers.values()) await helper.close();
      await parts.objects.close();
    },
  };
  partsByRepository.set(repository, parts);
  return repository;
}

/** Also checks the argument of a public function. */
export function partsOf(repository: Repository): RepositoryParts {
  const parts = partsByRepository.get(repository);
  if (!parts) throw invalidArgument('repository', 'the result of openRepository, not yet closed', repository);
  return parts;
}
