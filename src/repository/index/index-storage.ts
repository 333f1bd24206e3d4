// Which of its forms the index takes on the disk. The code for the rarer ones is loaded only where they are in use.
import type { RepositoryParts } from '../repository.js';
import { emptyIndexContent, type IndexContent, parseIndex, printIndex } from './index-format.js';

/** The version matters only for a new file: an existing one keeps its own. */
function startsCompressed({ config, env }: RepositoryParts): boolean {
  const version = env.GIT_INDEX_VERSION ? Number(env.GIT_INDEX_VERSION) : config.integer('index.version');
  return version === undefined ? config.boolean('feature.manyFiles') === true : version === 4;
}

export async function loadIndex(parts: RepositoryParts): Promise<IndexContent> {
  const bytes = await parts.files.read(parts.indexPath);
  if (!bytes) return { ...emptyIndexContent(parts.objects.format), compressed: startsCompressed(parts) };
  const content = await parseIndex(bytes, parts.objects);
  return content.link ? (await import('./split-index.js')).joinSplitIndex(parts, content, content.link) : content;
}

/** Before 2.40, git had `feature.manyFiles` but kept the checksum, and its `fsck` reports an index without one. */
function skipsChecksum({ config }: RepositoryParts, { hadChecksum }: IndexContent): boolean {
  return config.boolean('index.skipHash') ?? (config.boolean('feature.manyFiles') === true && !hadChecksum);
}

/** The bytes of the index file. Git allows an index to be sparse or split, but not both. */
export async function storeIndex(parts: RepositoryParts, content: IndexContent): Promise<Uint8Array> {
  const { config } = parts;
  const isSplit = !content.isSparse && (config.boolean('core.splitIndex') ?? content.shared !== undefined);
  if (!isSplit && config.boolean('index.sparse') && config.boolean('core.sparseCheckoutCone')) {
    await (await import('./sparse-index.js')).collapseDirectories(parts, content);
  }
  const stored = isSplit ? await (await import('./split-index.js')).splitIndex(parts, content) : content;
  return printIndex(stored, parts.objects, { skipsChecksum: skipsChecksum(parts, content) });
}
