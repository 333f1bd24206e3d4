import { checkType } from '../../arguments.js';
import { VERSIONS, type Version, type Versions } from '../../diff3/versions.js';
import { lfsSize } from '../../repository/convert/lfs-pointer.js';
import { Index } from '../../repository/index/index-file.js';
import { stagesOf } from '../../repository/index/stages.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { blobIds, MODE } from '../../tree/entry.js';
import { readContent } from '../../tree/read-object.js';
import type { Stages } from '../../tree/types.js';
import { statedMarkerSize } from '../merge-commits/marker-size.js';
import { readOperation } from '../state/operation.js';
import { markerLabels } from './markers.js';
import type { ConflictedFile, ConflictStatus, UnmergedPath } from './types.js';

function kindOf({ base, ours, theirs }: Stages): UnmergedPath['kind'] {
  if (ours && theirs) return base ? 'both-modified' : 'both-added';
  if (ours) return base ? 'deleted-by-them' : 'added-by-us';
  if (theirs) return base ? 'deleted-by-us' : 'added-by-them';
  return 'both-deleted';
}

async function firstLabels(workTree: WorkTree, unmerged: readonly UnmergedPath[]): Promise<Partial<Versions<string>>> {
  for (const { path } of unmerged) {
    const stat = workTree.isSafe(path) ? await workTree.stat(path) : undefined;
    const labels = markerLabels(stat && (await workTree.readRaw(path, stat)));
    if (labels.theirs) return labels;
  }
  return {};
}

/** Reads what is under way in the work tree and which paths are unmerged, whether Plait or git left them. */
export async function readConflicts(repository: Repository): Promise<ConflictStatus> {
  const parts = partsOf(repository);
  const index = await Index.read(parts);
  const workTree = await WorkTree.open(parts, index);
  const unmerged = [...index.unmerged()].map(([path, stages]) => ({ path, kind: kindOf(stages), stages }));
  const operation = await readOperation(parts, () => firstLabels(workTree, unmerged));
  const { kind } = operation;
  const isReplay = kind === 'rebase' || kind === 'cherry-pick' || kind === 'revert';
  const progress = isReplay && (await (await import('../replay/progress.js')).readProgress(parts, kind));
  return { operation: { ...operation, ...progress }, unmerged };
}

export function checkUnmergedPath(name: string, file: UnmergedPath): void {
  checkType(name, file, 'object');
  checkType(`${name}.path`, file.path, 'string');
  checkType(`${name}.stages`, file.stages, 'object');
}

/** Whoever reads one conflict goes on to the next, so one fetch brings the stages of all. */
async function prefetchStages({ objects }: RepositoryParts, index: Index, stages: Stages): Promise<void> {
  if (!objects.isPartial || (await objects.missing(blobIds(Object.values(stages)))).length === 0) return;
  await objects.prefetch(blobIds([stages, ...index.unmerged().values()].flatMap((each) => Object.values(each))));
}

async function readStages(parts: RepositoryParts, stages: Stages): Promise<ConflictedFile['contents']> {
  const contents: Partial<Record<Version, Uint8Array>> = {};
  for (const version of VERSIONS) {
    const entry = stages[version];
    // A copy, since the original may be shared with the cache of objects.
    if (entry && entry.mode !== MODE.submodule)
      contents[version] = new Uint8Array(await readContent(parts.objects, 'blob', entry.id));
  }
  return contents;
}

function lfsSizesOf(contents: ConflictedFile['contents']): Pick<ConflictedFile, 'lfsSizes'> {
  const stored = Object.entries(contents);
  if (!stored.some(([version, content]) => version !== 'base' && lfsSize(content) !== undefined)) return {};
  return {
    lfsSizes: Object.fromEntries(stored.map(([version, content]) => [version, lfsSize(content) ?? content.length])),
  };
}

export async function loadFile(parts: RepositoryParts, index: Index, unmerged: UnmergedPath): Promise<ConflictedFile> {
  const { path } = unmerged;
  const workTree = await WorkTree.open(parts, index);
  workTree.checkSafe([{ path }]);
  await index.expand([unmerged]);
  const entries = index.entriesOf(path);
  const staged = entries.every(({ stage }) => stage === 0);
  const stages = staged ? unmerged.stages : stagesOf(entries);
  await prefetchStages(parts, index, stages);
  const contents = await readStages(parts, stages);
  const stat = await workTree.stat(path);
  const raw = stat && (await workTree.readRaw(path, stat));
  const current = raw && stat.kind === 'file' ? await workTree.converter.toRepository(path, raw, contents.ours) : raw;
  const markerSize = statedMarkerSize(await workTree.attributes.of(path));
  const onDisk = `${stat?.kind} ${raw && (await parts.objects.checksum(raw))}`;
  const fingerprint = [onDisk, ...entries.map(({ stage, mode, id }) => `${stage} ${mode} ${id}`)].join();
  return {
    path,
    kind: kindOf(stages),
    stages,
    contents,
    current,
    markerSize,
    staged,
    fingerprint,
    ...lfsSizesOf(contents),
  };
}

/** Reads the stages of an unmerged path and what the work tree holds. Given an earlier result, reads it afresh. */
export async function readConflictedFile(repository: Repository, unmerged: UnmergedPath): Promise<ConflictedFile> {
  const parts = partsOf(repository);
  checkUnmergedPath('unmerged', unmerged);
  return loadFile(parts, await Index.read(parts), unmerged);
}
