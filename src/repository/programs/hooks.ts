import { PlaitError } from '../../errors.js';
import { ignoreFailure } from '../fs/failures.js';
import { joinPath, resolvePath } from '../fs/locations.js';
import type { Environment, RunOptions } from '../host.js';
import type { RepositoryParts } from '../repository.js';
import { workTreeDirectory } from '../worktree/work-tree.js';

export interface HookOptions {
  /** Whether an editor will open, which hooks are told. */
  readonly edit?: boolean;
  readonly signal?: AbortSignal;
  readonly env?: Environment;
}

/** Runs a hook if there is one, and resolves to its exit status. */
async function runHook(
  parts: RepositoryParts,
  name: string,
  args: readonly string[],
  { env, signal }: Partial<RunOptions> = {},
): Promise<number> {
  const { programs, config, commonDir } = parts;
  const cwd = workTreeDirectory(parts);
  const path = joinPath(resolvePath(cwd, config.path('core.hooksPath') ?? joinPath(commonDir, 'hooks')), name);
  if (!programs || !(await programs.isExecutable(path))) return 0;
  return programs.run(path, args, { cwd, env, signal });
}

/** Runs a hook that may stop a commit. */
export async function askHook(
  parts: RepositoryParts,
  name: string,
  args: readonly string[],
  { edit, signal, env: given }: HookOptions,
): Promise<void> {
  const env = { ...given, GIT_INDEX_FILE: parts.indexPath, ...(!edit && { GIT_EDITOR: ':' }) };
  const status = await runHook(parts, name, args, { env, signal });
  if (status !== 0)
    throw new PlaitError('program-failed', `The ${name} hook stopped the commit, with status ${status}.`);
}

/** Runs a hook that is only told of what has happened, so that its failure changes nothing. */
export async function tellHook(
  parts: RepositoryParts,
  name: string,
  args: readonly string[],
  env?: Environment,
): Promise<void> {
  await runHook(parts, name, args, { env }).catch(ignoreFailure);
}

export async function runEditor(parts: RepositoryParts, path: string): Promise<void> {
  const { env, config, programs } = parts;
  const [visual, fallback] = env.TERM === 'dumb' ? [] : [env.VISUAL, 'vi'];
  const editor = env.GIT_EDITOR || config.get('core.editor') || visual || env.EDITOR || fallback;
  if (!programs || !editor) throw new PlaitError('program-failed', 'There is no editor to run. Set core.editor.');
  const status = await programs.runShell(editor, [path], { cwd: workTreeDirectory(parts), interactive: true });
  if (status !== 0) throw new PlaitError('program-failed', `The editor '${editor}' failed, with status ${status}.`);
}
