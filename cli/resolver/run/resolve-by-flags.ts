// `plait resolve` without the screen: `--ours`, `--theirs`, `--auto` and `--forget`.
import type { Side } from 'plait-merge';
import type { Syntax } from 'plait-merge/syntax';
import { checkMergedFile } from '#internal';
import { tell, visible } from '../../output.js';
import { describeAuto, withAuto, withSideForOpen, withWholeSide } from '../file/change-draft.js';
import { lockFileOf } from '../file/lock-file.js';
import {
  changeFor,
  conflictsInChosenLines,
  countOpen,
  type FileDraft,
  isFinished,
  type OpenFile,
} from '../file/open-file.js';
import { textsToCheck } from '../file/texts-to-check.js';
import { isAsRemembered } from '../state/remembered.js';
import type { Store, Workspace } from './workspace.js';

export interface ResolveFlags {
  readonly auto?: boolean;
  readonly side?: Side;
  /** Takes the side's whole file, not only its part in each conflict. */
  readonly whole?: boolean;
  /** First forgets each file's remembered resolution, and opens the conflicts that it settled. */
  readonly forget?: boolean;
  readonly syntax?: Syntax;
}

function draftFor(file: OpenFile, { auto, side, whole, syntax }: ResolveFlags): FileDraft {
  if (side && whole) return withWholeSide(file, side);
  const draft = auto ? withAuto(file.draft, syntax) : file.draft;
  for (const line of describeAuto(file.source.path, file.draft, draft)) tell(`auto: ${visible(line)}`);
  return side ? withSideForOpen(draft, side) : draft;
}

/** A script cannot be asked, so what the check finds is only a warning. */
function reportSettled(file: OpenFile, syntax: Syntax | undefined): void {
  const [path, texts, lock] = [visible(file.source.path), textsToCheck(file), lockFileOf(file.source)];
  tell(`Settled ${path}${isAsRemembered(file) ? ' as you settled it before' : ''}`);
  for (const { message } of texts ? checkMergedFile(texts.content, texts.versions, { path: texts.path, syntax }) : []) {
    tell(`warning: ${path}: ${visible(message)}`);
  }
  if (lock) tell(`To bring it up to date, run this beside it, and stage it again:\n  ${lock.command}`);
}

async function forget(store: Store, file: OpenFile): Promise<OpenFile> {
  const { path, remembered } = file.source;
  if (!remembered) return file;
  if (isAsRemembered(file)) await store.save({ action: 'write', content: remembered.conflicted, stage: false });
  await store.forget?.();
  tell(`Forgot how ${visible(path)} was settled`);
  return store.load();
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
  if (isSavedSettled) reportSettled({ ...file, draft }, flags.syntax);
  return { ...file, draft, saved: draft, isSavedSettled };
}

/** Resolves to the files that are still to be settled. */
export async function resolveByFlags(
  workspace: Workspace,
  files: readonly OpenFile[],
  flags: ResolveFlags,
): Promise<OpenFile[]> {
  const left: OpenFile[] = [];
  for (const [index, file] of files.entries()) {
    const store = workspace.stores[index];
    const after = await carryOut(store, flags.forget ? await forget(store, file) : file, flags);
    if (!isFinished(after)) left.push(after);
  }
  return left;
}
