import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { PlaitError } from 'plait-merge';
import { type MergeBranchResult, mergeBranch, openRepository, type Repository, readConflicts } from 'plait-merge/git';
import { buildSample } from '../demo/sample-repository.js';
import { isTerminal, printReport } from '../merge/report.js';
import { print, shellWord, visible } from '../output.js';

const EXAMPLES = `
Builds a small repository, merges one branch cleanly and one with conflicts, and opens the resolver.
It leaves a third branch for you to rebase.

Examples:
  plait demo           in a new temporary directory
  plait demo sample    in the directory 'sample', which must be empty or not exist`;

function emptyDirectory(given: string | undefined): string {
  if (given === undefined) return fs.mkdtempSync(join(tmpdir(), 'plait-demo-'));
  const dir = resolve(given);
  const stat = fs.statSync(dir, { throwIfNoEntry: false });
  if (stat && !(stat.isDirectory() && fs.readdirSync(dir).length === 0)) {
    throw new PlaitError('invalid-argument', `'${given}' is not an empty directory. Name a new one, or none.`);
  }
  fs.mkdirSync(dir, { recursive: true });
  return dir;
}

async function showMerge(repository: Repository, theirs: string): Promise<MergeBranchResult> {
  print(`\n$ plait merge ${theirs}\n`);
  const result = await mergeBranch(repository, { theirs, summary: true });
  printReport(result, {});
  return result;
}

function printMarkedLines(dir: string, { conflicts }: MergeBranchResult): void {
  for (const { path } of conflicts) {
    const marked = fs.readFileSync(join(dir, path), 'utf8').match(/^<{7} .*?^>{7} [^\n]*\n/gms);
    if (marked) print(`\n${path}:\n${marked.join('...\n')}`);
  }
}

/** There is no `plait` on the path after `npm start` in a checkout, or after `npx`. */
function thisCommand(): string {
  const script = process.argv[1];
  if (script.endsWith('.js')) return `node ${shellWord(script)}`;
  if (script.includes('_npx')) return 'npx plait-merge';
  return script.includes(join('node_modules', '.bin')) ? 'npx plait' : 'plait';
}

async function printWayOn(repository: Repository, dir: string): Promise<void> {
  const { operation, unmerged } = await readConflicts(repository);
  print(`\nThe sample repository is in ${visible(dir)}\n`);
  if (operation.kind === 'none') return;
  const [purpose, args] =
    unmerged.length > 0 ? ['settle its conflicts', 'resolve'] : ['commit the merge', 'merge --continue'];
  print(`To ${purpose}, run this in a terminal:\n  ${visible(`${thisCommand()} -C ${shellWord(dir)} ${args}`)}\n`);
}

function printRebaseHint(dir: string): void {
  print("\nThe branch 'pricing' has three commits, and the second conflicts in a file that main has renamed.\n");
  print(
    `Once the merge is committed or aborted, rebase it:\n  ${visible(`${thisCommand()} -C ${shellWord(dir)} rebase main pricing`)}\n`,
  );
}

async function runDemo(given: string | undefined): Promise<void> {
  const dir = emptyDirectory(given);
  await buildSample(dir);
  print('Built a sample repository: a shopping cart, with two branches to merge into main.\n');
  const repository = await openRepository({ fs, dir });
  try {
    await showMerge(repository, 'currencies');
    const result = await showMerge(repository, 'holiday-sale');
    if (isTerminal()) await (await import('../resolver/open.js')).resolveInTerminal(repository);
    else printMarkedLines(dir, result);
    await printWayOn(repository, dir);
    printRebaseHint(dir);
  } finally {
    await repository.close();
  }
}

export function define(command: Command): void {
  command
    .description('build a sample repository and merge its branches')
    .argument('[directory]', 'where to build it; by default a new temporary directory')
    .addHelpText('after', EXAMPLES)
    .action(runDemo);
}
