import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { readTextFile } from '../../text/encoding/text-file.js';
import { readCommitText } from '../../tree/commit.js';
import { listCommits } from '../../tree/commit-range.js';
import { diffTrees } from '../../tree/diff-trees.js';
import { History } from '../../tree/history.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import { inBackground } from './background-store.js';
import { type FileAt, FileHistory } from './last-change.js';
import { type CommitRange, readSideRanges, type SideRanges } from './sides.js';
import { followBack, tracesOf } from './traces.js';
import type { ConflictSide, FileInCommit, SideCommit } from './types.js';

function authorOf(line: string): Pick<SideCommit, 'author' | 'date'> {
  const [, name = line, email = '', seconds, sign, hours, minutes] =
    /^([^<]*)<([^>]*)>(?: +(\d+) +([+-])(\d\d)(\d\d))?/.exec(line) ?? [];
  const offset = (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
  const local = /^(\d{4}-.{5})T(.{5})/.exec(new Date(1000 * (Number(seconds) + offset)).toJSON() ?? '');
  return {
    author: { name: name.trim(), email },
    date: local ? `${local[1]} ${local[2]} ${sign}${hours}${minutes}` : '',
  };
}

/** Finds the commits behind the conflicts of a merge, rebase, cherry-pick or revert that is under way. */
export class ConflictHistory {
  /** Each commit of a range, with its rank from the newest. */
  private readonly commitsByRange = new Map<CommitRange, ReadonlyMap<ObjectId, number>>();
  private readonly files: FileHistory;

  private constructor(
    private readonly parts: RepositoryParts,
    private readonly objects: ObjectStore,
    private readonly history: History,
    private readonly ranges: SideRanges,
  ) {
    this.files = new FileHistory(objects, history);
  }

  /** Its searches let the event loop run every few milliseconds, and reject once `signal` is aborted. */
  static async open(repository: Repository, signal: AbortSignal): Promise<ConflictHistory> {
    const parts = partsOf(repository);
    const objects = inBackground(parts.objects, signal);
    return new ConflictHistory(parts, objects, await History.of(objects), await readSideRanges(parts));
  }

  /** The commit that last changed the side's lines since the base; undefined if none did, or the side is unknown. */
  async commitBehind(conflict: ConflictSide): Promise<SideCommit | undefined> {
    for (const range of this.ranges[conflict.side]) {
      const found = await this.search(range, conflict);
      if (found) return this.describe(found, range.relation);
    }
    return undefined;
  }

  private async search(range: CommitRange, conflict: ConflictSide): Promise<FileAt | undefined> {
    const lines = range.relation === 'has' ? conflict.lines : conflict.baseLines;
    if (conflict.lines && !lines) return undefined;
    const tip = await this.locate(range, conflict);
    const stored = await this.files.contentOf(tip);
    // The lines are counted in the file on disk, which has the other side's clean changes too.
    const traces = lines && followBack(tracesOf(lines), readTextFile(stored)?.text ?? stored, lines.text).older;
    return traces?.length === 0 ? undefined : this.files.lastChange({ ...tip, traces }, await this.commitsOf(range));
  }

  /** If the other side renamed the file, this side has it under another name than the conflict's. */
  private async locate({ relation, tip, other }: CommitRange, { side, path, stages }: ConflictSide): Promise<FileAt> {
    const wanted = stages[relation === 'has' ? side : 'base'];
    const samePath = await this.files.fileAt(tip, path);
    if (!other || (wanted && samePath.entry?.id === wanted.id)) return samePath;
    if (!wanted) return this.files.fileAt(tip, (await this.pathInBase(tip, other, stages.base?.id)) ?? path);
    const changes = await diffTrees(this.objects, await this.files.treeOf(other), await this.files.treeOf(tip));
    const moved = changes.find(({ after }) => after?.id === wanted.id);
    return moved ? { commit: tip, path: moved.path, entry: moved.after } : samePath;
  }

  /** The name under which a side deleted the base's file. */
  private async pathInBase(tip: ObjectId, other: ObjectId, blob: ObjectId | undefined): Promise<string | undefined> {
    const [base] = blob ? await findMergeBases(this.objects, { ours: [tip], theirs: [other] }) : [];
    if (!base) return undefined;
    const changes = await diffTrees(this.objects, await this.files.treeOf(base), await this.files.treeOf(tip));
    return changes.find(({ before, after }) => !after && before?.id === blob)?.path;
  }

  private async commitsOf(range: CommitRange): Promise<ReadonlyMap<ObjectId, number>> {
    const { tip, other } = range;
    let commits = this.commitsByRange.get(range);
    if (!commits) {
      const listed = other ? await listCommits(this.objects, { include: [tip], exclude: [other] }) : [{ id: tip }];
      commits = new Map(listed.map(({ id }, rank) => [id, rank]));
      this.commitsByRange.set(range, commits);
    }
    return commits;
  }

  private async describe(file: FileAt, relation: SideCommit['relation']): Promise<SideCommit> {
    const id = file.commit;
    const [parent] = (await this.history.commit(id)).parents;
    const { author, message, subject } = await readCommitText(this.objects, id);
    const read = async (at: FileAt): Promise<FileInCommit | undefined> =>
      at.entry && { path: at.path, content: await this.files.contentOf(at) };
    const before = parent ? await read(await this.files.inParent(file, parent)) : undefined;
    const shortId = await this.parts.revisions.abbreviate(id);
    return { relation, id, shortId, subject, message, ...authorOf(author), before, after: await read(file) };
  }
}
