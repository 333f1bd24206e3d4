import { Index } from '../../repository/index/index-file.js';
import type { RefUpdate } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { sameEntry } from '../../tree/entry.js';
import { readOperationKind } from '../state/operation.js';
import { StateFiles } from '../state/state-files.js';
import type { Journal, RecordedEntry } from './journal.js';

/** How far a transaction came. It is `stale` if the repository is in no state that the transaction passes through. */
export type Standing =
  | { readonly kind: 'stale' }
  | { readonly kind: 'undo' }
  | { readonly kind: 'finish'; readonly refsLeft: readonly RefUpdate[] };

function sameEntries(a: readonly RecordedEntry[], b: readonly RecordedEntry[]): boolean {
  return a.length === b.length && a.every((entry, at) => entry.stage === b[at].stage && sameEntry(entry, b[at]));
}

/** The index is replaced in one step, so it is as before at all the paths, or as after at all of them. */
export async function indexIs(when: 'before' | 'after', index: Index, { paths }: Journal): Promise<boolean> {
  await index.expand(paths);
  return paths.every((record) => sameEntries(index.entriesOf(record.path), record.index[when]));
}

/** How many of the journal's updates have been made; undefined if the refs fit no such count. */
async function countMovedRefs({ refs }: RepositoryParts, journal: Journal): Promise<number | undefined> {
  const { ref, id } = journal.head;
  const expected = new Map<string, string | undefined>([
    ['HEAD', ref],
    [ref, id],
  ]);
  for (const { name, from } of journal.refs) if (!expected.has(name)) expected.set(name, from);
  const actual = new Map<string, string | undefined>();
  for (const name of expected.keys()) actual.set(name, await refs.readValue(name));
  for (let count = 0; ; count++) {
    if ([...expected].every(([name, value]) => actual.get(name) === value)) return count;
    if (count === journal.refs.length) return undefined;
    expected.set(journal.refs[count].name, journal.refs[count].to);
  }
}

/** `git reset --hard` and `git stash` move no ref, but they do log. A move is logged just before it is made. */
async function hasForeignLogEntry({ refs }: RepositoryParts, { head, refs: [first] }: Journal): Promise<boolean> {
  if ((await refs.reflogMark('HEAD')) === head.reflog) return false;
  const [newest] = await refs.reflog('HEAD');
  return !first || newest?.to !== first.to;
}

async function hasOtherOperation(parts: RepositoryParts, { underWay, state }: Journal): Promise<boolean> {
  const kind = await readOperationKind(parts);
  // The directory that was made for a rebase's autostash looks like a rebase before any file is in it.
  const makesDirectory = kind === 'rebase' && state.some(({ name }) => name.startsWith('rebase-merge/'));
  return kind !== underWay && !(makesDirectory && !(await new StateFiles(parts).has('rebase-merge/head-name')));
}

export async function findStanding(parts: RepositoryParts, journal: Journal, index?: Index): Promise<Standing> {
  const stale = { kind: 'stale' } as const;
  const moved = await countMovedRefs(parts, journal);
  if (moved === undefined) return stale;
  if (moved > 0) return { kind: 'finish', refsLeft: journal.refs.slice(moved) };

  const state = new StateFiles(parts);
  let written = 0;
  for (const { name, before, after } of journal.state) {
    const text = await state.read(name);
    if (text === after) written++;
    else if (text !== before) return stale;
  }
  if (written === 0 && (await hasOtherOperation(parts, journal))) return stale;
  if (await hasForeignLogEntry(parts, journal)) return stale;

  const current = index ?? (await Index.read(parts));
  if (!(await indexIs('after', current, journal)))
    return (await indexIs('before', current, journal)) ? { kind: 'undo' } : stale;
  const isWhole = written === journal.state.length && journal.refs.length === 0;
  return isWhole ? { kind: 'finish', refsLeft: [] } : { kind: 'undo' };
}
