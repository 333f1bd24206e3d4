import { PlaitError } from '../../errors.js';
import { resolvePath } from '../../repository/fs/locations.js';
import { Index } from '../../repository/index/index-file.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import type { ObjectId } from '../../tree/object-store.js';
import { TreeLookup } from '../../tree/tree-lookup.js';

/** A path counts from the top of the work tree, unless it starts with `./` or `../`. */
function pathFromTop({ dir, startDirectory }: RepositoryParts, path: string): string {
  if (dir === undefined || !/^\.\.?\//.test(path)) return path;
  const location = resolvePath(startDirectory, path);
  return location.startsWith(`${dir}/`) ? location.slice(dir.length + 1) : path;
}

async function stagedId(parts: RepositoryParts, path: string, stage: number): Promise<ObjectId | undefined> {
  const index = await Index.read(parts);
  await index.expand([{ path }]);
  return index.entriesOf(path).find((entry) => entry.stage === stage)?.id;
}

async function idOf(parts: RepositoryParts, name: string): Promise<ObjectId | undefined> {
  const { objects, revisions } = parts;
  // Not read here, so that a partial clone can fetch all the blobs at once.
  if (objects.format.isId(name)) return name;
  const [, stage = '0', stagedPath] = /^:(?:([0-3]):)?(.*)/s.exec(name) ?? [];
  if (stagedPath !== undefined) return stagedId(parts, pathFromTop(parts, stagedPath), Number(stage));
  const [, revision, path] = /^([^:]+):(.*)/s.exec(name) ?? [];
  if (path === undefined) return (await revisions.object(name)).id;
  const tree = new TreeLookup(objects, (await revisions.tree(revision)).id);
  return (await tree.at(pathFromTop(parts, path)))?.id;
}

function noBlob(name: string, what: string): PlaitError {
  const advice = "Give a blob's id, 'COMMIT:PATH' or ':STAGE:PATH'.";
  return new PlaitError('unknown-revision', `'${name}' names ${what}. ${advice}`);
}

/** The contents of blobs named as in gitrevisions(7): by id, as `topic:path`, or in the index as `:2:path`. */
export async function readNamedBlobs(repository: Repository, names: readonly string[]): Promise<Uint8Array[]> {
  const parts = partsOf(repository);
  const { objects } = parts;
  const ids: ObjectId[] = [];
  for (const name of names) {
    const id = await idOf(parts, name);
    if (!id) throw noBlob(name, 'no file');
    ids.push(id);
  }
  // The empty blob stands for a missing base, and need not be stored.
  const isStored = (id: ObjectId): boolean => id !== objects.format.emptyBlob;
  await objects.prefetch(ids.filter(isStored));
  const contents: Uint8Array[] = [];
  for (const [position, id] of ids.entries()) {
    const object = isStored(id) ? await objects.read(id) : undefined;
    if (object && object.type !== 'blob') throw noBlob(names[position], `a ${object.type}`);
    contents.push(object?.content ?? new Uint8Array());
  }
  return contents;
}

export function writeBlob(repository: Repository, content: Uint8Array): Promise<ObjectId> {
  return partsOf(repository).objects.write({ type: 'blob', content });
}
