// Counts the warnings that parsers give on real merges, and lists each so that it can be read.
//
//   node bench/warnings.js [--conflicted] REPOSITORY...
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { mergeCommits, openRepository } from '../dist/git/node/index.js';
import { loadSyntax } from '../dist/syntax/index.js';
import { borrowObjects, listMerges } from './history.js';

const program = new Command('node bench/warnings.js')
  .argument('<repositories...>', 'git repositories, whose merges are made again')
  .option('--conflicted', 'only the merges that git leaves in conflict')
  .parse();

const share = (part, whole) => `${part} of ${whole} (${((100 * part) / (whole || 1)).toFixed(2)}%)`;

/** With a `syntax` and neither `auto` nor `strict`, a merge gives git's answer and every warning. */
async function countWarnings(path, gitdir, counts) {
  borrowObjects(path, gitdir);
  const repository = await openRepository({ fs, gitdir });
  const syntax = await loadSyntax([]);
  for (const { commit, ours, theirs, gitConflicts } of listMerges(path)) {
    if (program.opts().conflicted && gitConflicts.length === 0) continue;
    const { warnings, messages } = await mergeCommits(repository, { ours, theirs, syntax });
    const merged = messages.filter(({ type }) => type === 'Auto-merging').map(({ paths }) => paths[0]);
    const cleanFiles = merged.filter((file) => !gitConflicts.includes(file));
    const [across, within] = [true, false].map((is) => warnings.filter(({ definedIn }) => Boolean(definedIn) === is));
    counts.merges++;
    counts.mergesWithFindings += Number(across.length > 0);
    counts.cleanFiles += cleanFiles.length;
    counts.warnedFiles += cleanFiles.filter((file) => within.some((warning) => warning.path === file)).length;
    for (const warning of [...within.filter((own) => cleanFiles.includes(own.path)), ...across]) {
      console.log(warning.definedIn ? 'across' : 'within', commit.slice(0, 10), `${warning.path}: ${warning.message}`);
    }
  }
  await repository.close();
}

const counts = { merges: 0, mergesWithFindings: 0, cleanFiles: 0, warnedFiles: 0 };
for (const path of program.args) {
  const gitdir = fs.mkdtempSync(join(tmpdir(), 'plait-warnings-'));
  console.log(`# ${path}`);
  await countWarnings(path, gitdir, counts).finally(() => fs.rmSync(gitdir, { recursive: true }));
}
console.log(
  `Warnings in ${share(counts.warnedFiles, counts.cleanFiles)} files that both sides changed and git merges.`,
);
console.log(`Findings across files in ${share(counts.mergesWithFindings, counts.merges)} merges.`);
