// Gives rebased commits the notes of their originals, as the `notes.rewrite*` settings ask.
import { PlaitError } from '../../../errors.js';
import { compileGlob } from '../../../repository/attributes/glob.js';
import { badSetting } from '../../../repository/config/config.js';
import { updateRef } from '../../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { writeCommit } from '../../../repository/write-commit.js';
import { readCommit } from '../../../tree/commit.js';
import { diffTrees } from '../../../tree/diff-trees.js';
import { editTree } from '../../../tree/edit-tree.js';
import { type Entry, MODE } from '../../../tree/entry.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { comparePaths, pathFromBytes, pathToBytes } from '../../../tree/paths.js';
import { readContent } from '../../../tree/read-object.js';
import type { StepOptions } from '../steps/step.js';

type Combine = (existing: string, copied: string) => string;

const MESSAGE = "Notes added by 'git notes copy'";
const MODES: Readonly<Record<string, Combine>> = {
  concatenate: (existing, copied) =>
    existing && copied ? `${existing.replace(/\n$/, '')}\n\n${copied}` : existing || copied,
  overwrite: (_, copied) => copied,
  ignore: (existing) => existing,
  cat_sort_uniq: (existing, copied) =>
    `${[...new Set(`${existing}\n${copied}`.match(/[^\n]+/g))].sort(comparePaths).join('\n')}\n`,
};

async function notesRefs({ config, env, refs }: RepositoryParts): Promise<string[]> {
  if (config.boolean('notes.rewrite.rebase') === false) return [];
  const patterns = env.GIT_NOTES_REWRITE_REF?.split(':') ?? config.getAll('notes.rewriteRef');
  if (patterns.length === 0) return [];
  // Here, unlike in a path, `*` also matches a slash.
  const flat = (name: string): string => name.replaceAll('/', ':');
  const globs = patterns.map((pattern) => compileGlob(flat(pattern)));
  return (await refs.namesIn('refs/notes')).filter((name) => globs.some((matches) => matches(flat(name))));
}

function readMode({ config, env }: RepositoryParts): Combine {
  const mode = env.GIT_NOTES_REWRITE_MODE ?? config.get('notes.rewriteMode') ?? 'concatenate';
  if (Object.hasOwn(MODES, mode.toLowerCase())) return MODES[mode.toLowerCase()];
  throw badSetting('notes.rewriteMode', mode, `one of ${Object.keys(MODES).join(', ')}`);
}

/** A note's path is its commit's id, perhaps cut into directories: `1a/2b3c…`. A copy is cut as its original is. */
function pathLike(original: string, id: ObjectId): string {
  let at = 0;
  return original.replace(/[^/]/g, () => id[at++]);
}

async function copyWithin(
  parts: RepositoryParts,
  ref: string,
  rewritten: readonly string[],
  { committer }: StepOptions,
): Promise<void> {
  const { objects } = parts;
  const combine = readMode(parts);
  const parent = (await parts.revisions.commit(ref)).id;
  const { tree: before } = await readCommit(objects, parent);
  const files = await diffTrees(objects, objects.format.emptyTree, before);
  const notes = new Map(files.map(({ path, after }) => [path.replaceAll('/', ''), { path, id: (after as Entry).id }]));
  const read = async (id: ObjectId): Promise<string> => pathFromBytes(await readContent(objects, 'blob', id));
  const edits = new Map<string, Entry>();
  for (const [oldId, newId] of rewritten.map((line) => line.split(' '))) {
    const [copied, existing] = [notes.get(oldId), notes.get(newId)];
    if (!copied || copied.id === existing?.id) continue;
    const text = existing && combine(await read(existing.id), await read(copied.id));
    const id = text === undefined ? copied.id : await objects.write({ type: 'blob', content: pathToBytes(text) });
    const path = existing?.path ?? pathLike(copied.path, newId);
    notes.set(newId, { path, id });
    edits.set(path, { id, mode: MODE.file });
  }
  const tree = await editTree(objects, before, edits);
  if (tree === before) return;
  const people = parts.identity.people({ author: committer, committer });
  const to = await writeCommit(objects, { tree, parents: [parent], message: MESSAGE, ...people });
  await updateRef(parts, { name: ref, from: parent, to, message: `notes: ${MESSAGE}`, committer: people.committer });
}

/** `rewritten` has lines of `OLD NEW`. The rebase is over and stands without this, so failures become notices. */
export async function copyNotes(
  parts: RepositoryParts,
  rewritten: readonly string[],
  options: StepOptions,
): Promise<string[]> {
  try {
    for (const ref of await notesRefs(parts)) await copyWithin(parts, ref, rewritten, options);
    return [];
  } catch (error) {
    if (!(error instanceof PlaitError)) throw error;
    return [`Notes were not copied to the new commits. ${error.message}`];
  }
}
