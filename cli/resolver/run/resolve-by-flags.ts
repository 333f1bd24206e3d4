// `plait resolve` without the screen: `--ours`, `--theirs` and `--auto`.
import type { Side } from 'plait-merge';
import { tell, visible } from '../../output.js';
import { describeAuto, withAuto, withSideForOpen, withWholeSide } from '../file/change-draft.js';
import {
  changeFor,
  conflictsInChosenLines,
  countOpen,
  type FileDraft,
  isFinished,
  type OpenFile,
} from '../file/open-file.js';
import { loadFiles, type Store, type Workspace } from './workspace.js';

export interface ResolveFlags {
  readonly auto?: boolean;
  readonly side?: Side;
  /** Takes the side's whole file, not only its part in each conflict. */
  readonly whole?: boolean;
}

function draftFor(file: OpenFile, { auto, side, whole }: ResolveFlags): FileDraft {
  if (side && whole) return withWholeSide(file, side);
  const draft = auto ? withAuto(file.draft) : file.draft;
  for (const line of describeAuto(file.source.path, file.draft, draft)) tell(`auto: ${visible(line)}`);
  return side ? withSideForOpen(draft, side) : draft;
}

async function carryOut(store: Store, file: OpenFile, flags: ResolveFlags): Promise<OpenFile> {
  const chosen = draftFor(file, flags);
  const uncovered = conflictsInChosenLines({ ...file, draft: chosen });
  const draft = uncovered ? { ...chosen, text: uncovered } : chosen;
  const isNewOutput = !file.source.entry && !file.source.current;
  const isDue = (flags.side !== undefined || isNewOutput) && countOpen(draft) === 0 && !isFinished(file);
  if (draft === file.draft && !isDue) return file;
  await store.save(changeFor(draft));
  const isSavedSettled = countOpen(draft) === 0;
  if (isSavedSettled) tell(`Settled ${visible(file.source.path)}`);
  return { ...file, draft, saved: draft, isSavedSettled };
}

/** Resolves to the files that are still to be settled. */
export async function resolveByFlags(workspace: Workspace, flags: ResolveFlags): Promise<OpenFile[]> {
  const left: OpenFile[] = [];
  for (const [index, file] of (await loadFiles(workspace)).entries()) {
    const after = await carryOut(workspace.stores[index], file, flags);
    if (!isFinished(after)) left.push(after);
  }
  return left;
}
