// `info/grafts` gives commits other parents. Each line is a commit's id, followed by those of its parents.
import { concatBytes } from '../../text/bytes.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { pathFromBytes, pathToBytes } from '../../tree/paths.js';

export type Grafts = ReadonlyMap<ObjectId, readonly ObjectId[]>;

/** Like git, passes over a malformed line, and over a second line for the same commit. */
export function parseGrafts(text: string, format: ObjectFormat): Grafts {
  const grafts = new Map<ObjectId, ObjectId[]>();
  for (const line of text.split('\n')) {
    const [commit, ...parents] = line.trimEnd().toLowerCase().split(/\s/);
    if ([commit, ...parents].every(format.isId) && !grafts.has(commit)) grafts.set(commit, parents);
  }
  return grafts;
}

/** The commit as `git replace --graft` would store it. */
export function graft(object: GitObject, parents: readonly ObjectId[] | undefined): GitObject {
  if (!parents || object.type !== 'commit') return object;
  const [replaced = '', treeLine = ''] = /^(tree \w+\n)(?:parent \w+\n)*/.exec(pathFromBytes(object.content)) ?? [];
  const start = pathToBytes(treeLine + parents.map((parent) => `parent ${parent}\n`).join(''));
  return { type: 'commit', content: concatBytes([start, object.content.subarray(replaced.length)]) };
}
