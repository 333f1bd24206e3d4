// The commit-graph only repeats what commits say. So a file that is damaged or cannot be read is passed over.
import { type CommitGraph, UnusableGraph } from '../../../tree/ancestry/commit-graph.js';
import { readId } from '../../../tree/object-id.js';
import { ignoreFailure } from '../../fs/failures.js';
import type { ObjectSources } from '../object-sources.js';
import { GraphChain } from './graph-chain.js';
import { GraphFile } from './graph-file.js';

/**
 * Undefined unless the file is sound, and rests on `bases`. Unlike git, this checks the checksum: no other check
 * shows that a parent's position was changed into another that could be right.
 */
async function readGraphFile(
  { files, codec, format }: ObjectSources,
  path: string,
  expected: { readonly bases: readonly string[]; readonly checksum?: string },
): Promise<GraphFile | undefined> {
  const bytes = await files.read(path).catch(ignoreFailure);
  if (!bytes || bytes.length < format.idBytes) return undefined;
  const body = bytes.subarray(0, -format.idBytes);
  const checksum = readId(format, bytes, body.length);
  if (checksum !== (expected.checksum ?? checksum) || checksum !== (await codec.digest(format, body))) return undefined;
  try {
    const file = new GraphFile(body, format);
    return file.bases.join() === expected.bases.join() ? file : undefined;
  } catch (error) {
    if (error instanceof UnusableGraph) return undefined;
    throw error;
  }
}

/** A chain's lower layers may belong to a repository that this one borrows objects from. */
async function findLayer(sources: ObjectSources, checksum: string, bases: string[]): Promise<GraphFile | undefined> {
  for (const directory of sources.directories) {
    const path = `${directory}/info/commit-graphs/graph-${checksum}.graph`;
    const file = await readGraphFile(sources, path, { bases, checksum });
    if (file) return file;
  }
  return undefined;
}

/** The layers below the first that is missing or damaged. They are a whole graph of the older commits. */
async function readChain(sources: ObjectSources, directory: string): Promise<GraphFile[]> {
  const text = await sources.files.readText(`${directory}/info/commit-graphs/commit-graph-chain`).catch(ignoreFailure);
  const checksums = text?.split('\n') ?? [];
  const layers: GraphFile[] = [];
  for (const checksum of checksums) {
    const bases = checksums.slice(0, layers.length);
    const layer = sources.format.isId(checksum) && (await findLayer(sources, checksum, bases));
    if (!layer) break;
    layers.push(layer);
  }
  return layers;
}

/** The graph of the first object directory that has one. As in git, a single file comes before a chain. */
export async function loadCommitGraph(sources: ObjectSources): Promise<CommitGraph | undefined> {
  for (const directory of sources.directories) {
    const single = await readGraphFile(sources, `${directory}/info/commit-graph`, { bases: [] });
    const layers = single ? [single] : await readChain(sources, directory);
    if (layers.length > 0) return new GraphChain(layers, sources.commitGraph !== 'levels');
  }
  return undefined;
}
