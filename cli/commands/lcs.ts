import type { Command } from 'commander';
import { editDistance, type LcsTable, lcs, lcsTable, PlaitError } from 'plait-merge';
import stringWidth from 'string-width';
import { print, visible, wantsColor } from '../output.js';

/** A larger table fills no screen, and would take megabytes. */
const MAX_DRAWN_CELLS = 250_000;

function centred(text: string, width: number): string {
  const room = width - stringWidth(text);
  return ' '.repeat(Math.ceil(room / 2)) + text + ' '.repeat(Math.floor(room / 2));
}

function drawTable(a: string[], b: string[], { table, traceback, pairs, length }: LcsTable<string>): string {
  const marks = new Map<string, string>();
  for (const [i, j] of traceback) marks.set(`${i},${j}`, '()');
  for (const [i, j] of pairs) marks.set(`${i + 1},${j + 1}`, '[]');
  const [rowNames, columnNames] = [a, b].map((letters) => ['', ...letters.map(visible)]);
  const width =
    [...rowNames, ...columnNames].reduce((most, name) => Math.max(most, stringWidth(name)), `${length}`.length) + 2;

  function drawCell(value: number, mark: string | undefined): string {
    if (!mark) return centred(`${value}`, width);
    const cell = centred(`${mark[0]}${value}${mark[1]}`, width);
    return wantsColor() ? `\x1b[${mark === '[]' ? '1;32' : '36'}m${cell}\x1b[m` : cell;
  }

  const rows = [
    ['', ...columnNames].map((name) => centred(name, width)),
    ...table.map((row, i) => [
      centred(rowNames[i], width),
      ...row.map((value, j) => drawCell(value, marks.get(`${i},${j}`))),
    ]),
  ];
  return `${rows.map((cells) => cells.join(' ').trimEnd()).join('\n')}\n\n( ) the traceback   [ ] a match on it\n\n`;
}

function printTable(a: string, b: string): LcsTable<string> {
  const [rows, columns] = [[...a], [...b]];
  if ((rows.length + 1) * (columns.length + 1) > MAX_DRAWN_CELLS) {
    const size = `${rows.length + 1} by ${columns.length + 1}`;
    throw new PlaitError('too-large', `A table of ${size} cells is too large to draw. Leave out --table.`);
  }
  const result = lcsTable(a, b);
  print(drawTable(rows, columns, result));
  return result;
}

function compareStrings(a: string, b: string, flags: { table?: boolean }): void {
  const { sequence, length } = flags.table ? printTable(a, b) : lcs(a, b);
  const withoutSubstitutions = [...a].length + [...b].length - 2 * length;
  print(`LCS: ${visible(sequence)}\nLength: ${length}\n`);
  print(`Edit distance: ${editDistance(a, b)} (${withoutSubstitutions} without substitutions)\n`);
}

export function define(command: Command): void {
  command
    .summary('show the longest common subsequence of two strings')
    .description('Print a longest common subsequence of two strings, and their edit distance.')
    .argument('<a>', 'the first string')
    .argument('<b>', 'the second string')
    .option('--table', 'draw the dynamic-programming table, with the traceback marked')
    .addHelpText('after', '\nExample:\n  plait lcs BDCAB ABCB --table')
    .action(compareStrings);
}
