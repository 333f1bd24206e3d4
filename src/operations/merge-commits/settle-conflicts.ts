import { checkChoice, invalidArgument } from '../../arguments.js';
import { VERSIONS } from '../../diff3/versions.js';
import { encodeText, isBytes } from '../../text/bytes.js';
import type { MergeResult } from '../../text/types.js';
import { editTree } from '../../tree/edit-tree.js';
import { type Entry, MODE } from '../../tree/entry.js';
import type { MergedTree } from '../../tree/merge/merge-trees.js';
import { isAboutConflict } from '../../tree/merge/message-log.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { directoriesAround, sortedByPath } from '../../tree/paths.js';
import { readContent } from '../../tree/read-object.js';
import { TreeLookup } from '../../tree/tree-lookup.js';
import type { TreeConflict } from '../../tree/types.js';
import type { OpenConflict, Settlement, TreeMergeOptions } from './types.js';

export interface Settling {
  readonly objects: ObjectStore;
  readonly pacer: Pacer;
  readonly onConflict: NonNullable<TreeMergeOptions['onConflict']>;
  /** The merge behind each blob that has markers. */
  readonly openMerges: ReadonlyMap<ObjectId, MergeResult<Uint8Array>>;
}

function checkSettlement({ path, kind }: TreeConflict, settlement: Settlement): void {
  const name = `onConflict's answer for ${path}`;
  const words = [...VERSIONS, 'merged'];
  if (kind === 'directory-rename') {
    checkChoice(name, settlement, words);
  } else if (typeof settlement === 'object' && settlement !== null) {
    const { content, mode } = settlement;
    if (typeof content !== 'string' && !isBytes(content)) {
      throw invalidArgument(`The content in ${name}`, 'a string or a Uint8Array', content);
    }
    checkChoice(`The mode in ${name}`, mode, [MODE.file, MODE.executable, MODE.symlink]);
  } else if (![...words, 'delete'].includes(settlement as string)) {
    throw invalidArgument(name, `${words.join(', ')}, delete, { content } or undefined`, settlement);
  }
}

/** Asks about each conflict in turn, and gathers the answers as edits to the merged tree. */
class ConflictSettler {
  readonly edits = new Map<string, Entry | undefined>();
  private readonly settled = new Set<TreeConflict>();
  /** The paths that a file which was moved aside has taken back, with whatever conflicted there. */
  private readonly reclaimed = new Set<string>();

  constructor(
    private readonly settling: Settling,
    private readonly mergedTree: TreeLookup,
  ) {}

  isOpen(conflict: TreeConflict): boolean {
    const isReplaced = [conflict.path, ...directoriesAround(conflict.path)].some((path) => this.reclaimed.has(path));
    return !this.settled.has(conflict) && !isReplaced;
  }

  async ask(conflict: TreeConflict): Promise<void> {
    const hasFile = conflict.kind !== 'directory-rename';
    const merged = hasFile ? await this.mergedTree.at(conflict.path) : undefined;
    const settlement = await this.settling.onConflict(this.present(conflict, merged));
    if (settlement === undefined) return;
    checkSettlement(conflict, settlement);
    if (hasFile && settlement !== 'merged') await this.apply(conflict, settlement, merged);
    if (typeof settlement === 'string' || settlement.clean !== false) this.settled.add(conflict);
  }

  private present(conflict: TreeConflict, merged: Entry | undefined): OpenConflict {
    const { objects, openMerges } = this.settling;
    return {
      ...conflict,
      merge: merged && openMerges.get(merged.id),
      async read(version) {
        checkChoice('version', version ?? null, [...VERSIONS, 'merged']);
        const entry = version === 'merged' ? merged : conflict.stages[version];
        if (!entry || entry.mode === MODE.submodule) return undefined;
        // A copy, because the store's bytes may be its cache's.
        return new Uint8Array(await readContent(objects, 'blob', entry.id));
      },
    };
  }

  private async apply(
    { path, stages, movedFrom }: TreeConflict,
    settlement: Exclude<Settlement, 'merged'>,
    merged: Entry | undefined,
  ): Promise<void> {
    if (typeof settlement === 'object') {
      const content = typeof settlement.content === 'string' ? encodeText(settlement.content) : settlement.content;
      const keptMode = merged?.mode === MODE.executable || merged?.mode === MODE.symlink ? merged.mode : MODE.file;
      const id = await this.settling.objects.write({ type: 'blob', content });
      this.edits.set(path, { id, mode: settlement.mode ?? keptMode });
    } else if (settlement === movedFrom?.side && stages[settlement]) {
      this.edits.set(path, undefined).set(movedFrom.path, stages[settlement]);
      this.reclaimed.add(movedFrom.path);
    } else {
      this.edits.set(path, settlement === 'delete' ? undefined : stages[settlement]);
    }
  }
}

/** The merge as it stands once `onConflict` has had its say. */
export async function settleConflicts(settling: Settling, merged: MergedTree): Promise<MergedTree> {
  const { objects, pacer } = settling;
  const settler = new ConflictSettler(settling, new TreeLookup(objects, merged.tree));
  const all = sortedByPath([...merged.conflicts, ...merged.folderConflicts]);
  for (const conflict of all) {
    await settler.ask(conflict);
    await pacer.step();
    pacer.throwIfCancelled();
  }
  const isOpen = (conflict: TreeConflict): boolean => settler.isOpen(conflict);
  const openPaths = new Set(all.filter(isOpen).map(({ path }) => path));
  return {
    ...merged,
    tree: await editTree(objects, merged.tree, settler.edits),
    conflicts: merged.conflicts.filter(isOpen),
    folderConflicts: merged.folderConflicts.filter(isOpen),
    messages: merged.messages.filter(
      (message) => !isAboutConflict(message) || message.paths.some((path) => openPaths.has(path)),
    ),
  };
}
