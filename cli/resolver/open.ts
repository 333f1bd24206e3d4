import { type Repository, readConflicts, type TreeConflict } from 'plait-merge/git';
import type { OpenFile } from './file/open-file.js';
import { abort, conclude } from './run/conclude.js';
import { everyConflict } from './run/find-files.js';
import type { ReplaySteps, StepOptions } from './run/replay-steps.js';
import type { Ending } from './run/session.js';
import { loadFiles, type Workspace } from './run/workspace.js';
import { isReplay } from './state/status-messages.js';

export interface ResolverOptions extends StepOptions {
  /** Applies auto as each screen opens, with nothing written yet. */
  readonly startsWithAuto?: boolean;
  /** Those that a command has just stopped at. They are shown even if `rerere.autoUpdate` has staged them all. */
  readonly conflicts?: readonly TreeConflict[];
}

/** How the last screen ended. `status` is set if a step of a replay came after it, and led to no further screen. */
interface LastScreen {
  readonly ending: Ending;
  readonly files: readonly OpenFile[];
  readonly status?: number;
}

/** Shows the files, and in a rebase or the like each later commit's that conflicts. */
async function showEach(
  first: Workspace,
  firstFiles: readonly OpenFile[],
  repository: Repository | undefined,
  options: ResolverOptions,
): Promise<LastScreen> {
  const { startsWithAuto = false, auto, strict } = options;
  const resolver = await (await import('./ui/show.js')).Resolver.open(repository);
  let [workspace, files] = [first, firstFiles];
  let [steps, message]: [ReplaySteps?, string?] = [];
  let last: LastScreen | undefined;
  try {
    for (;;) {
      last = await resolver.show(workspace, files, { auto: startsWithAuto, message });
      const [{ operation }, { ending, files: settled }] = [workspace, last];
      if (!repository || !operation || !isReplay(operation) || ending === 'quit' || ending === 'abort') return last;
      // Only some of the paths may have been named.
      if (ending === 'commit' && (await readConflicts(repository)).unmerged.length > 0) return last;
      steps ??= new (await import('./run/replay-steps.js')).ReplaySteps(repository, { auto, strict });
      let result = await resolver.terminal.pause(steps.take.bind(steps, ending, operation, settled));
      message = `${ending === 'skip' ? 'Skipped' : 'Committed'} ${operation.names.theirs}.`;
      for (let mode = steps.summary(result); mode; mode = steps.summary(result)) {
        if ((await resolver.show(workspace, settled, { mode })).ending !== 'skip') break;
        result = await resolver.terminal.pause(steps.skipEmpty.bind(steps, result));
        message = 'Skipped the empty commit.';
      }
      workspace = await everyConflict(repository, result.conflicts);
      if (workspace.stores.length === 0) {
        last = { ...last, status: result.clean ? 0 : 1 };
        return last;
      }
      files = await loadFiles(workspace);
    }
  } finally {
    resolver.close();
    if (last?.ending !== 'abort') steps?.printSummary(last?.status !== undefined);
  }
}

/** Opens the resolver, unless there is nothing to settle. Resolves to 1 if a conflict is left or it is aborted, else to 0. */
export async function resolveWorkspace(
  workspace: Workspace,
  repository: Repository | undefined,
  options: ResolverOptions = {},
): Promise<number> {
  const { operation } = workspace;
  const tracked = operation && repository;
  const opened = await loadFiles(workspace);
  if (!opened.some((file) => !file.isSavedSettled || options.conflicts)) return conclude(opened, tracked, false);
  const { ending, files, status } = await showEach(workspace, opened, tracked, options);
  if (ending !== 'abort' || !tracked) return status ?? conclude(files, tracked, ending === 'commit');
  await abort(tracked, operation);
  return 1;
}

/** Opens the resolver on every conflict of a repository. */
export async function resolveInTerminal(repository: Repository, options: ResolverOptions = {}): Promise<number> {
  return resolveWorkspace(await everyConflict(repository, options.conflicts), repository, options);
}
