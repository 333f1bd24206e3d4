import fc from 'fast-check';
import { type MergeOptions, merge, PlaitError } from 'plait-merge';
import { type OpenFile, openFile } from '../../cli/resolver/file/open-file.js';
import type { Source } from '../../cli/resolver/file/source.js';
import { draftBytes } from '../../cli/resolver/file/text-draft.js';
import { Session } from '../../cli/resolver/run/session.js';
import type { Store } from '../../cli/resolver/run/workspace.js';
import { initialState } from '../../cli/resolver/state/reducer.js';
import { git, runGit, scratchDirectory, writeFiles } from '../support/run.js';

export type Texts = Record<'base' | 'ours' | 'theirs', string | Uint8Array>;

export const NAMES = { base: 'base', ours: 'main', theirs: 'topic' };
export const MERGING = { kind: 'merge', names: NAMES, continueCommand: 'plait merge --continue' } as const;

/** `lines('a b')` is two lines. */
export const lines = (words: string) => words.replace(/ |$/g, '\n');

/** Two conflicts, and between them a change of theirs that merges cleanly. */
export const TWO_CONFLICTS = {
  base: lines('a one b c d e f g h two i'),
  ours: lines('a ONE b c d e f g h TWO i'),
  theirs: lines('a uno b c d E f g h dos i'),
};

/** One conflict that needs no thought. */
export const LINE_BY_LINE = { base: lines('a=1 b=1'), ours: lines('a=2 b=1'), theirs: lines('a=1 b=2') };

function bytesOf({ base, ours, theirs }: Texts) {
  return { base: Buffer.from(base), ours: Buffer.from(ours), theirs: Buffer.from(theirs) };
}

export function marked(texts: Texts, options: MergeOptions = {}) {
  return Buffer.from(merge(bytesOf(texts), { labels: NAMES, markerSize: 7, ...options }).content);
}

export function sourceOf(texts: Texts, current: string | Uint8Array = marked(texts), path = 'file.txt'): Source {
  const stage = { id: '0'.repeat(40), mode: 0o100644 };
  const entry = { kind: 'both-modified', staged: false, stages: { base: stage, ours: stage, theirs: stage } } as const;
  return { path, contents: bytesOf(texts), current: Buffer.from(current), markerSize: undefined, names: NAMES, entry };
}

export function startSession(
  files: OpenFile[],
  stores: Store[],
  { edit = (text: string) => text, columns = 80, rows = 24 } = {},
) {
  const session = new Session(initialState(files, MERGING, { columns, rows }), stores, {
    edit: ({ content }) => Buffer.from(edit(Buffer.from(content).toString())),
    suspend() {},
    lend: (work) => work(),
  });
  return {
    session,
    /** Keys are separated by spaces; `space` is that key. */
    async press(keys: string) {
      for (const key of keys.split(' ')) await session.press(key === 'space' ? ' ' : key);
    },
    /** What `w` would write now. */
    bytes: (file = 0) => Buffer.from(draftBytes(session.state.files[file].draft.text)),
  };
}

/** A session on files in memory. `disk` shows what was written, and may be changed behind its back. */
export function sessionOf(sources: Source[], options = {}) {
  const disk = sources.map(({ current }) => ({ content: Buffer.from(current ?? ''), staged: false }));
  const seen = disk.map(({ content }) => content);
  const stores = sources.map((source, index) => ({
    async load() {
      seen[index] = disk[index].content;
      return openFile({ ...source, current: seen[index] });
    },
    async save(change) {
      if (disk[index].content !== seen[index]) throw new PlaitError('changed-meanwhile', 'It changed.');
      seen[index] = Buffer.from(change.content);
      disk[index] = { content: seen[index], staged: change.stage };
    },
  }));
  return {
    ...startSession(
      sources.map((source) => openFile(source)),
      stores,
      options,
    ),
    disk,
  };
}

/** The file after these keys. */
export async function afterKeys(source: Source, keys: string, options = {}) {
  const { press, bytes } = sessionOf([source], options);
  await press(keys);
  return bytes().toString();
}

/** Three related texts over a few lines, so that conflicts are close together and lines repeat. */
export function arbitraryTexts(alphabet = ['a', 'b', 'c', 'd', 'e', 'f', '', '}']) {
  const line = fc.constantFrom(...alphabet);
  const edit = fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.array(line, { maxLength: 3 }));
  const rows = fc.array(fc.tuple(line, edit, edit), { minLength: 1, maxLength: 25, size: 'max' });
  const cuts = fc.array(fc.constantFrom(false, false, false, true), { minLength: 3, maxLength: 3 });
  return fc.tuple(rows, cuts, fc.constantFrom('\n', '\n', '\r\n')).map(([rows, cuts, ending]) => {
    const [base, ours, theirs] = [0, 1, 2].map((column) => {
      const text = rows.flatMap((row) => row[column] ?? row[0]).join(ending);
      return cuts[column] || text === '' ? text : text + ending;
    });
    return { base, ours, theirs };
  });
}

type Step = Record<string, string | Uint8Array> | ((dir: string) => void);

/** A repository with `main` checked out, and `topic` branched from their common base. */
export function branches(base: Step, ours: Step, theirs: Step) {
  const dir = scratchDirectory();
  const commit = (step: Step, subject: string) => {
    if (typeof step === 'function') step(dir);
    else writeFiles(dir, step);
    git(dir, 'add', '-A');
    git(dir, 'commit', '-qm', subject, '--allow-empty');
  };
  git(dir, 'init', '-qb', 'main');
  commit(base, 'Start');
  git(dir, 'checkout', '-qb', 'topic');
  commit(theirs, 'Change on topic');
  git(dir, 'checkout', '-q', 'main');
  commit(ours, 'Change on main');
  return dir;
}

export function branchesOf({ base, ours, theirs }: Texts, path = 'file.txt') {
  return branches({ [path]: base }, { [path]: ours }, { [path]: theirs });
}

/** Runs a git command that must stop at a conflict. */
export function conflicted(dir: string, ...args: string[]) {
  runGit(dir, args.length > 0 ? args : ['merge', 'topic']);
  if (git(dir, 'ls-files', '-u') === '') throw new Error('Git found no conflict');
  return dir;
}
