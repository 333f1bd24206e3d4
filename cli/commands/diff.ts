import type { Command } from 'commander';
import { PlaitError } from 'plait-merge';
import { isBinary, MAX_TEXT_MIB } from '#internal';
import { algorithmFlag, parseAlgorithm } from '../algorithm.js';
import { createPainter } from '../diff/painter.js';
import { unifiedHunks } from '../diff/unified.js';
import { readInput } from '../files.js';
import { attachedValue, parseCount } from '../flags.js';
import { print, wantsColor } from '../output.js';
import { quotePath } from '../quote-path.js';

const NO_FILE = '/dev/null';

interface Flags {
  readonly unified: number;
  readonly wordDiff?: 'plain' | 'color';
  readonly color: 'always' | 'never' | 'auto' | false;
  readonly text?: boolean;
  readonly diffAlgorithm?: string;
}

function nameInPatch(prefix: string, path: string): string {
  return quotePath(`${prefix}/${path.replace(/^(\.?\/)+/, '')}`);
}

function header(a: string, b: string): string {
  const names = `${nameInPatch('a', a === NO_FILE ? b : a)} ${nameInPatch('b', b === NO_FILE ? a : b)}`;
  const event = a === NO_FILE ? 'new file mode 100644\n' : b === NO_FILE ? 'deleted file mode 100644\n' : '';
  // The tab tells patch programs where a name with spaces ends.
  const side = (prefix: string, path: string): string =>
    path === NO_FILE ? path : nameInPatch(prefix, path) + (path.includes(' ') ? '\t' : '');
  return `diff --git ${names}\n${event}--- ${side('a', a)}\n+++ ${side('b', b)}\n`;
}

function compareFiles(a: string, b: string, flags: Flags): void {
  const files = [readInput(a), readInput(b)];
  if (files[0].equals(files[1])) return;
  process.exitCode = 1;
  if (!flags.text && files.some(isBinary)) {
    print(`Binary files ${nameInPatch('a', a)} and ${nameInPatch('b', b)} differ\n`);
    return;
  }
  if (files.some((file) => file.length > MAX_TEXT_MIB * 2 ** 20)) {
    throw new PlaitError(
      'too-large',
      `The files differ, but one is over ${MAX_TEXT_MIB} MiB. Split it to compare its lines.`,
    );
  }
  const { wordDiff } = flags;
  const color = wordDiff === 'color' || flags.color === 'always' || (flags.color === 'auto' && wantsColor());
  const paint = createPainter({ color, terminal: process.stdout.isTTY === true });
  const options = { context: flags.unified, algorithm: parseAlgorithm(flags.diffAlgorithm ?? 'lcs'), wordDiff, paint };
  const pieces = [
    paint(header(a, b), 'header'),
    ...unifiedHunks(files[0].toString('latin1'), files[1].toString('latin1'), options),
  ];
  print(Buffer.concat(pieces.map((piece) => Buffer.from(piece, 'latin1'))));
}

export function define(command: Command): void {
  command
    .summary('show the differences between two files')
    .description('Print a unified diff that git apply accepts. The exit status is 1 if the files differ.')
    .argument('<a>', 'the old file')
    .argument('<b>', 'the new file')
    .option('-U, --unified <n>', 'lines of context', parseCount, 3)
    .addOption(attachedValue(command, '--word-diff', 'mark changed words, not lines', ['plain', 'color']))
    .addOption(attachedValue(command, '--color', 'use colour', ['always', 'never', 'auto']).default('auto'))
    .option('--no-color', 'use no colour')
    .option('-a, --text', 'compare binary files as text')
    .addOption(algorithmFlag())
    .addHelpText('after', '\nExample:\n  plait diff --word-diff draft.md final.md')
    .action(compareFiles);
}
