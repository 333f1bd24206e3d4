import { checkChoice, checkType, invalidArgument } from '../../arguments.js';
import { mapVersions, trivialSide } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import type { IndexEntry } from '../../repository/index/index-entry.js';
import { stageEntries } from '../../repository/index/stages.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { checkOutEntry } from '../../repository/worktree/checkout.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import { refuseChanged, refuseObstacles } from '../../repository/worktree/refusal.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { isBytes } from '../../text/bytes.js';
import { type Entry, isRegularFile, MODE } from '../../tree/entry.js';
import { hasMarkers } from './markers.js';
import { checkUnmergedPath, loadFile } from './read-conflicts.js';
import type { ConflictChange, ConflictedFile } from './types.js';

function checkChange(change: ConflictChange): void {
  checkType('change', change, 'object');
  checkChoice('change.action', change.action ?? null, ['write', 'take', 'delete', 'stage', 'reopen']);
  if (change.action === 'take') checkChoice('change.side', change.side ?? null, ['ours', 'theirs']);
  if (change.action !== 'write') return;
  if (!isBytes(change.content)) throw invalidArgument('change.content', 'a Uint8Array', change.content);
  checkType('change.stage', change.stage, 'boolean');
  checkChoice('change.mode', change.mode, [MODE.file, MODE.executable, MODE.symlink]);
}

/** Changes one conflicted path on disk. Each method resolves to the entries that the index is to have for it. */
class ConflictWriter {
  private readonly path: string;

  constructor(
    private readonly parts: RepositoryParts,
    private readonly workTree: WorkTree,
    private readonly file: ConflictedFile,
  ) {
    this.path = file.path;
  }

  async apply(change: ConflictChange): Promise<IndexEntry[]> {
    const { path, stages, contents } = this.file;
    switch (change.action) {
      case 'write':
        return this.write(change);
      case 'take':
        return this.take(stages[change.side], contents[change.side]);
      case 'delete':
        return this.take(undefined, undefined);
      case 'stage':
        return this.stage(this.mergedMode());
      case 'reopen':
        return stageEntries(path, stages);
    }
  }

  private async write({ content, stage, mode: wanted }: ConflictChange & { action: 'write' }): Promise<IndexEntry[]> {
    if (stage) this.refuseMarkers(content);
    const stat = await this.workTree.stat(this.path);
    const present = stat && stat.kind !== 'directory' ? this.workTree.modeOf(stat, this.mergedMode()) : undefined;
    const mode = wanted ?? present ?? this.mergedMode();
    await this.checkWritable(mode);
    if (stat?.kind === 'directory') await this.workTree.remove(this.path, stat);
    const permissions = stat?.kind === 'file' && mode === present ? stat.permissions : undefined;
    await this.workTree.write(this.path, { mode, content, permissions });
    return stage ? this.stage(mode) : stageEntries(this.path, this.file.stages);
  }

  private async take(entry: Entry | undefined, content: Uint8Array | undefined): Promise<IndexEntry[]> {
    const { workTree, path } = this;
    const found = await workTree.stat(path);
    if (!entry) {
      await workTree.remove(path, found);
      await workTree.pruneAbove([path]);
      return [];
    }
    if (content) await this.checkWritable(entry.mode);
    await checkOutEntry(this.parts, workTree, { path, entry }, found);
    return [{ path, id: entry.id, mode: entry.mode, stage: 0, stat: await workTree.stat(path) }];
  }

  private async stage(knownMode: number): Promise<IndexEntry[]> {
    const { workTree, path } = this;
    const stat = await workTree.stat(path);
    if (!stat) return [];
    const raw = await workTree.readRaw(path, stat);
    if (!raw) {
      const message = `'${path}' is not a file. Take one side, or stage it with 'git add'.`;
      throw new PlaitError('unsupported', message, { paths: [path] });
    }
    const mode = workTree.modeOf(stat, knownMode);
    await this.checkWritable(mode);
    // A filter that encrypts, or that stores the file elsewhere, would hide the markers.
    if (await workTree.converter.filterOf(path)) this.refuseMarkers(raw);
    const { ours } = this.file.contents;
    const content = isRegularFile(mode) ? await workTree.converter.toRepository(path, raw, ours) : raw;
    this.refuseMarkers(content);
    return [{ path, id: await this.parts.objects.write({ type: 'blob', content }), mode, stage: 0, stat }];
  }

  /** The mode that the sides agree on, or else ours. */
  private mergedMode(): number {
    const { base, ours, theirs } = this.file.stages;
    const modes = mapVersions({ base, ours, theirs }, (entry) => entry?.mode);
    const mode = modes[trivialSide(modes) ?? 'ours'] ?? modes.ours ?? modes.theirs;
    return mode === undefined || mode === MODE.submodule ? MODE.file : mode;
  }

  private async checkWritable(mode: number): Promise<void> {
    const { workTree, path } = this;
    workTree.checkSafe([{ path, mode }]);
    const isDirectory = (await workTree.stat(path))?.kind === 'directory';
    if (isDirectory && !(await workTree.holdsOnly(path, () => false)))
      throw refuseObstacles('Writing the file', [path]);
  }

  private refuseMarkers(content: Uint8Array): void {
    const { path, contents, markerSize } = this.file;
    if (!hasMarkers(content, contents, markerSize)) return;
    const message = `'${path}' still has conflict markers, so it is not staged. Settle its conflicts first.`;
    throw new PlaitError('unresolved-conflicts', message, { paths: [path] });
  }
}

/**
 * Saves or settles one conflicted path, and resolves to its new state, which the next change starts from. Rejects
 * with `changed-meanwhile` unless file and index are as `file` saw them, and never stages conflict markers.
 */
export async function saveConflictedFile(
  repository: Repository,
  file: ConflictedFile,
  change: ConflictChange,
): Promise<ConflictedFile> {
  const parts = partsOf(repository);
  checkUnmergedPath('file', file);
  checkType('file.fingerprint', file.fingerprint, 'string');
  checkChange(change);
  return withLockedIndex(parts, async ({ index, save }) => {
    const found = await loadFile(parts, index, file);
    if (found.fingerprint !== file.fingerprint) throw refuseChanged(file.path);
    const writer = new ConflictWriter(parts, await WorkTree.open(parts, index), found);
    index.replace(new Map([[file.path, await writer.apply(change)]]));
    await save();
    return loadFile(parts, index, found);
  });
}
