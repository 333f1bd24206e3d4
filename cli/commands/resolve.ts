import { type Command, Option } from 'commander';
import { PlaitError } from 'plait-merge';
import { type Repository, readConflicts } from 'plait-merge/git';
import { isTerminal } from '../merge/report.js';
import { print, printJson, tell, visible } from '../output.js';
import { openCurrentRepository } from '../repository.js';
import { resolveWorkspace } from '../resolver/open.js';
import { conflictsAt, everyConflict, mergetoolFiles } from '../resolver/run/find-files.js';
import { describeNextStep, listing, listingAsJson } from '../resolver/run/list-conflicts.js';
import { resolveByFlags } from '../resolver/run/resolve-by-flags.js';
import { loadFiles, type Workspace } from '../resolver/run/workspace.js';

const EXAMPLES = `
With no terminal it lists the conflicts. The exit status is 0 if none is left in the paths named, 1 if some are, and
2 on an error. In the resolver, ? shows the keys.

Examples:
  plait resolve                                  every conflict of this repository
  plait resolve notes.txt                        one file, which need not be in a repository
  plait resolve --theirs package-lock.json       from a script
  plait resolve --files base mine yours merged   as a mergetool`;

interface Flags {
  readonly files?: boolean;
  readonly ours?: boolean;
  readonly theirs?: boolean;
  readonly whole?: boolean;
  readonly auto?: boolean;
  readonly forget?: boolean;
  readonly json?: boolean;
  readonly interactive: boolean;
}

/** Files that are named need no repository, nor one that Plait can read. */
async function repositoryFor(paths: readonly string[], flags: Flags): Promise<Repository | undefined> {
  try {
    return await openCurrentRepository();
  } catch (error) {
    const isOptional = error instanceof PlaitError && ['not-a-repository', 'unsupported'].includes(error.code);
    if (isOptional && (paths.length > 0 || flags.files)) return undefined;
    throw error;
  }
}

function findWorkspace(paths: string[], flags: Flags, repository: Repository | undefined): Promise<Workspace> {
  if (flags.files) return mergetoolFiles(paths, repository);
  return repository && paths.length === 0 ? everyConflict(repository) : conflictsAt(paths, repository);
}

async function resolveUnasked(workspace: Workspace, flags: Flags, repository: Repository | undefined): Promise<number> {
  const side = flags.ours ? 'ours' : flags.theirs ? 'theirs' : undefined;
  const files = await loadFiles(workspace);
  const paths = files.map(({ source }) => source.path);
  const needsParsers = flags.auto || flags.json || (side && !flags.whole);
  const syntax = needsParsers ? await (await import('../merge/syntax.js')).syntaxFor(paths) : undefined;
  const left = await resolveByFlags(workspace, files, { ...flags, side, syntax });
  const { operation } = workspace;
  if (flags.json) printJson(listingAsJson(left, operation, syntax));
  else {
    print(listing(left));
    for (const { source, warnings } of left) {
      for (const { message } of warnings) tell(visible(`warning: ${source.path}: ${message}`));
    }
    const unmerged = operation && repository ? (await readConflicts(repository)).unmerged : left;
    tell(describeNextStep(Math.max(unmerged.length, left.length), operation));
  }
  return left.length > 0 ? 1 : 0;
}

async function runResolve(paths: string[], flags: Flags, command: Command): Promise<void> {
  const hasSide = flags.ours || flags.theirs;
  if ((hasSide || flags.forget) && paths.length === 0)
    command.error("error: name the paths to settle, or '.' for all in this directory");
  if (flags.whole && !hasSide) command.error('error: --whole needs --ours or --theirs');
  const repository = await repositoryFor(paths, flags);
  try {
    const workspace = await findWorkspace(paths, flags, repository);
    const canAsk = flags.interactive && !flags.json && !hasSide && !flags.forget && isTerminal();
    process.exitCode = await (canAsk
      ? resolveWorkspace(workspace, repository, { startsWithAuto: flags.auto })
      : resolveUnasked(workspace, flags, repository));
  } finally {
    await repository?.close();
  }
}

export function define(command: Command): void {
  command
    .summary('settle conflicts left by Plait or by git')
    .description(
      'Settle the conflicts of a merge, rebase, cherry-pick, revert or stash pop, or of a file with markers.',
    )
    .argument('[paths...]', 'files or directories; by default every unmerged path')
    .option('--files', 'the paths are BASE OURS THEIRS OUTPUT, as from git mergetool')
    .addOption(
      new Option('--ours', 'take our side in every open conflict of the paths, and stage them').conflicts('theirs'),
    )
    .option('--theirs', 'take their side in every open conflict of the paths, and stage them')
    .option('--whole', "with --ours or --theirs: take that side's whole file, and nothing of the other")
    .option('--auto', 'first settle the conflicts that need no thought')
    .option('--forget', 'first forget the remembered resolution of the paths, and open their conflicts again')
    .option('--json', 'list the conflicts as JSON')
    .option('--no-interactive', 'list the conflicts, even on a terminal')
    .addHelpText('after', EXAMPLES)
    .action(runResolve);
}
