import type { ObjectFormat } from '../../tree/object-format.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Files } from '../fs/files.js';
import type { Promisors } from '../partial-clone/promisors.js';
import type { Codec } from './codec.js';
import type { Grafts } from './grafts.js';

/** Where a repository's objects are, and the settings that bear on them. */
export interface ObjectSources {
  readonly files: Files;
  readonly codec: Codec;
  readonly format: ObjectFormat;
  /** New objects go to the first. */
  readonly directories: readonly string[];
  readonly shallowPath: string;
  /** The zlib level for new objects. */
  readonly compression?: number;
  /** What `git replace` has put in place of objects. */
  readonly replacements: ReadonlyMap<ObjectId, ObjectId>;
  readonly grafts?: Grafts;
  /** Where a partial clone gets the objects that it lacks. */
  readonly promisors?: Promisors;
  /** Which generation numbers of the commit-graph to use. Without this, the graph is not read. */
  readonly commitGraph?: 'corrected-dates' | 'levels';
}
