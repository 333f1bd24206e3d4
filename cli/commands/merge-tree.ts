import { isAbsolute, relative, sep } from 'node:path';
import { type Command, Option } from 'commander';
import { mergeCommits, pathToBytes, type Repository } from 'plait-merge/git';
import { addMergeFlags, type MergeFlags, mergeOptionsOf, tellFindings } from '../merge/options.js';
import type { Revisions } from '../merge/stdin-revisions.js';
import { type Format, formatMerge } from '../merge/tree-output.js';
import { print, visibleLines } from '../output.js';
import { inCurrentRepository } from '../repository.js';

interface Flags extends MergeFlags {
  readonly nameOnly?: boolean;
  readonly messages?: boolean;
  readonly z?: boolean;
  readonly stdin?: boolean;
  readonly quiet?: boolean;
  readonly mergeBase?: string;
}

const EXAMPLES = `
Prints the id of the merged tree, then any conflicted files and messages. Changes no ref, index or file.
Exits with 0 for a clean merge, 1 for conflicts and 2 for an error.

Examples:
  plait merge-tree main topic                          see whether topic merges into main
  plait merge-tree --name-only --no-messages main topic    list the files that would conflict
  plait merge-tree --merge-base fix~1 main fix         try a cherry-pick of fix`;

function directoryInWorkTree({ dir }: Repository): string {
  const directory = dir === undefined ? '' : relative(dir, process.cwd());
  const names = directory.split(sep);
  return isAbsolute(directory) || names[0] === '..' ? '' : names.join('/');
}

function formatOf(repository: Repository, flags: Flags): Format {
  return {
    nameOnly: flags.nameOnly === true,
    messages: flags.messages,
    nulTerminated: flags.z === true || flags.stdin === true,
    quoteNonAscii: !/^(false|no|off|0|)$/i.test(repository.setting('core.quotePath') ?? 'true'),
    directory: directoryInWorkTree(repository),
  };
}

async function mergeEach(merges: Iterable<Revisions> | AsyncIterable<Revisions>, flags: Flags): Promise<void> {
  const options = mergeOptionsOf(flags);
  await inCurrentRepository(async (repository) => {
    const format = formatOf(repository, flags);
    for await (const revisions of merges) {
      const result = await mergeCommits(repository, { ...options, ...revisions });
      if ((!result.clean || result.stopped) && !flags.stdin) process.exitCode = 1;
      if (flags.quiet) continue;
      const text = formatMerge(result, format);
      const output = flags.stdin ? `${Number(result.clean)}\0${text}\0` : text;
      print(process.stdout.isTTY ? visibleLines(output) : pathToBytes(output));
      tellFindings(result);
    }
  });
}

export function define(command: Command): void {
  command
    .description('merge two commits without touching the work tree, as git merge-tree does')
    .argument('[ours]', 'the commit to merge into')
    .argument('[theirs]', 'the commit to merge')
    .option('--write-tree', 'accepted as git accepts it; the merged tree is always written')
    .option('--name-only', 'list conflicted files without their modes, ids and stages')
    .option('--messages', 'print the messages even for a clean merge')
    .option('--no-messages', 'never print the messages')
    .option('-z', 'end each record with NUL, and quote no path')
    .option('--stdin', "merge each line of input: 'OURS THEIRS' or 'BASE -- OURS THEIRS'")
    .addOption(new Option('--quiet', 'print nothing: the exit status tells').conflicts(['z', 'stdin', 'nameOnly']))
    .option('--merge-base <revision>', 'compare with this commit or tree, not with the merge bases');
  addMergeFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (ours: string | undefined, theirs: string | undefined, flags: Flags) => {
      if (flags.quiet && flags.messages)
        command.error("error: option '--quiet' cannot be used with option '--messages'");
      if (flags.stdin) {
        if ((ours ?? flags.mergeBase) !== undefined)
          command.error('error: with --stdin, give all revisions on the input');
        const { revisionsFromStdin } = await import('../merge/stdin-revisions.js');
        return mergeEach(revisionsFromStdin(), flags);
      }
      if (ours === undefined || theirs === undefined) return command.error('error: give two commits to merge');
      return mergeEach([{ base: flags.mergeBase, ours, theirs }], flags);
    });
}
