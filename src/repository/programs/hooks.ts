import { PlaitError } from '../../errors.js';
import { ignoreFailure } from '../fs/failures.js';
import { isAbsolute, joinPath, withSlashes } from '../fs/locations.js';
import type { Environment, RunOptions } from '../host.js';
import type { RepositoryParts } from '../repository.js';
import { configuredHooks } from './configured-hooks.js';
import { pathForProgram, programDirectory } from './environment.js';

export interface HookOptions extends Pick<RunOptions, 'env' | 'input' | 'signal'> {
  /** Whether an editor will open, which the hooks of a commit are told. */
  readonly edit?: boolean;
}

type HookParts = Pick<RepositoryParts, 'programs' | 'config' | 'env' | 'dir' | 'gitdir' | 'commonDir' | 'indexPath'>;

const COMMIT_HOOKS = ['pre-merge-commit', 'pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-commit'];

/** The executable file for an event, spelled as it is run. An empty `core.hooksPath` names no directory at all. */
async function hookFile(parts: HookParts, name: string): Promise<string | undefined> {
  const directory = parts.config.path('core.hooksPath') ?? pathForProgram(parts, joinPath(parts.commonDir, 'hooks'));
  if (directory === '') return undefined;
  const path = joinPath(withSlashes(directory), name);
  const location = isAbsolute(path) ? path : joinPath(programDirectory(parts), path);
  return (await parts.programs?.isExecutable(location)) ? path : undefined;
}

export async function hasHook(parts: HookParts, name: string): Promise<boolean> {
  if (!parts.programs) return false;
  return (
    configuredHooks(parts.config).some(({ event }) => event === name) || (await hookFile(parts, name)) !== undefined
  );
}

/** How `git commit` tells its hooks and its editor which index is being committed. */
export function indexEnvironment(parts: HookParts): Environment {
  return { GIT_INDEX_FILE: parts.env.GIT_INDEX_FILE || pathForProgram(parts, parts.indexPath) };
}

function commitEnvironment(parts: HookParts, edit: boolean | undefined): Environment {
  return { ...indexEnvironment(parts), ...(!edit && { GIT_EDITOR: ':' }) };
}

/**
 * Runs the hooks of an event: those in the settings, then the file in the hooks directory. As in git, all run even if
 * one fails. Resolves to the first exit status that is not 0, or else to 0.
 */
export async function runHook(
  parts: HookParts,
  name: string,
  given: readonly string[],
  hook: HookOptions = {},
): Promise<number> {
  const { programs, config } = parts;
  if (!programs) return 0;
  const args = given.map((argument) => pathForProgram(parts, argument));
  const env = { ...hook.env, ...(COMMIT_HOOKS.includes(name) && commitEnvironment(parts, hook.edit)) };
  const options = { cwd: programDirectory(parts), env, input: hook.input, signal: hook.signal };
  const statuses: number[] = [];
  for (const { event, command } of configuredHooks(config)) {
    if (event === name) statuses.push(await programs.runShell(command, args, options));
  }
  const file = await hookFile(parts, name);
  if (file) statuses.push(await programs.run(file, args, options));
  return statuses.find((status) => status !== 0) ?? 0;
}

/** Runs hooks that may stop the operation. Throws `program-failed` if one does. */
export async function askHook(
  parts: HookParts,
  name: string,
  args: readonly string[],
  options: HookOptions,
): Promise<void> {
  const status = await runHook(parts, name, args, options);
  if (status === 0) return;
  const stopped = COMMIT_HOOKS.includes(name) ? 'commit' : 'operation';
  throw new PlaitError('program-failed', `The ${name} hook stopped the ${stopped}, with status ${status}.`);
}

/** Runs hooks that are only told what has happened, so their failure changes nothing. */
export async function tellHook(
  parts: HookParts,
  name: string,
  args: readonly string[],
  options: HookOptions = {},
): Promise<void> {
  await runHook(parts, name, args, options).catch(ignoreFailure);
}

/** Opens the user's editor on a file, and waits for it. Aborting `signal` ends the editor, and throws `cancelled`. */
export async function runEditor(parts: HookParts, path: string, signal?: AbortSignal): Promise<void> {
  const { env, config, programs } = parts;
  const [visual, fallback] = env.TERM === 'dumb' ? [] : [env.VISUAL, 'vi'];
  const editor = env.GIT_EDITOR || config.get('core.editor') || visual || env.EDITOR || fallback;
  if (!programs || !editor) throw new PlaitError('program-failed', 'There is no editor to run. Set core.editor.');
  const status = await programs.runShell(editor, [path], { cwd: programDirectory(parts), interactive: true, signal });
  if (status !== 0)
    throw new PlaitError(
      'program-failed',
      `The editor '${editor}' failed, with status ${status}. To use another, set core.editor.`,
    );
}
