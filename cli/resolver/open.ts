import { abortMerge, continueMerge, type Repository, readConflicts } from 'plait-merge/git';
import { plural, print, tell } from '../output.js';
import { holdingSignals } from '../signals.js';
import { isUnsaved } from './file/open-file.js';
import { everyConflict } from './run/find-files.js';
import { describeNextStep } from './run/list-conflicts.js';
import { loadFiles, type Workspace } from './run/workspace.js';
import { loadInk } from './ui/ink.js';

/** React and Ink read these once, as they load. Hooks and editors must not inherit the change. */
async function loadScreen(): Promise<typeof import('./ui/show.js')> {
  const { env } = process;
  process.env = { ...env, NODE_ENV: 'production', DEV: 'false' };
  try {
    await loadInk();
    return await import('./ui/show.js');
  } finally {
    process.env = env;
  }
}

/** Commits if that was asked for and can be done, and says what comes next. */
async function conclude(repository: Repository, wantsCommit: boolean): Promise<void> {
  const { operation, unmerged } = await readConflicts(repository);
  if (wantsCommit && unmerged.length === 0 && operation.kind === 'merge') {
    const { commit, autostash } = await continueMerge(repository, { edit: false });
    print(`Merge made as commit ${commit.slice(0, 7)}.\n`);
    if (autostash) tell(autostash.message);
  } else {
    tell(describeNextStep(unmerged.length, operation));
  }
}

/** Opens the resolver, unless there is nothing to settle. Resolves to 0 if no conflict is left, and else to 1. */
export async function resolveWorkspace(
  workspace: Workspace,
  repository: Repository | undefined,
  auto = false,
): Promise<number> {
  const tracked = workspace.operation && repository;
  let files = await loadFiles(workspace);
  let wantsCommit = false;
  if (files.some((file) => !file.isSavedSettled)) {
    const resolver = new (await loadScreen()).Resolver(tracked);
    const outcome = await resolver.show(workspace, files, auto).finally(() => resolver.close());
    files = [...outcome.files];
    if (outcome.ending === 'abort' && tracked) {
      await holdingSignals(() => abortMerge(tracked));
      tell('The merge was aborted.');
      return 1;
    }
    wantsCommit = outcome.ending === 'commit';
  }
  const dropped = files.filter(isUnsaved).length;
  if (dropped > 0) tell(`Your unsaved choices in ${plural(dropped, 'file')} were not written.`);
  const left = files.filter((file) => !file.isSavedSettled).length;
  if (tracked) await conclude(tracked, wantsCommit);
  else tell(describeNextStep(left, undefined));
  return left > 0 ? 1 : 0;
}

/** Opens the resolver on every conflict of a repository. */
export async function resolveInTerminal(repository: Repository): Promise<number> {
  return resolveWorkspace(await everyConflict(repository), repository);
}
