import { workTreeReader } from '../../repository/attributes/attribute-sources.js';
import { Converter } from '../../repository/convert/converter.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { isRegularFile } from '../../tree/entry.js';
import { readContent } from '../../tree/read-object.js';
import { TreeLookup } from '../../tree/tree-lookup.js';

/** Gives a file's content as it would be stored if it were checked out and added again. */
export type Renormalizer = (path: string, content: Uint8Array) => Promise<Uint8Array>;

/** A `.gitattributes` that only their side has counts too, since it is often what normalized their files. */
export async function openRenormalizer(parts: RepositoryParts, theirs: string): Promise<Renormalizer> {
  const theirTree = new TreeLookup(parts.objects, (await parts.revisions.tree(theirs)).id);
  const readFromDisk = workTreeReader(parts);
  async function readFromTheirs(path: string): Promise<Uint8Array | undefined> {
    const entry = await theirTree.at(path);
    return entry && isRegularFile(entry.mode) ? readContent(parts.objects, 'blob', entry.id) : undefined;
  }
  const attributes = parts.attributes(async (path) => (await readFromDisk(path)) ?? readFromTheirs(path));
  // Line endings end up as LF whichever the platform checks out.
  const converter = new Converter(parts, attributes, false);
  return (path, content) => converter.renormalize(path, content);
}
