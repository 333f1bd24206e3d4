// Where a conflict is, why it arose, and reading it: the built command in a real pseudo-terminal.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { git, projectRoot, scratchDirectory, writeFiles } from '../../support/run.js';
import { branches, branchesOf, conflicted, marked } from '../support.js';
import { plaitInTerminal } from './in-terminal.js';

const steps = Array.from({ length: 60 }, (_, step) => `    step(${step});\n`).join('');
const cart = (rate) =>
  `class Cart {\n  total() {\n${steps}    const unit = 'cent';\n    rate = ${rate};\n    return rate;\n  }\n}\n`;
const CARTS = { base: cart('old'), ours: cart('net'), theirs: cart('gross') };

test('at 100x32 it names the far-off function, colours the syntax, and gives the sides context', async () => {
  const terminal = plaitInTerminal(conflicted(branchesOf(CARTS, 'cart.js')), ['resolve'], { columns: 100, rows: 32 });
  await terminal.waitFor('result · in Cart › total()');
  expect(terminal.text()).toMatch(/step\(59\);\n.*unit.*\n.*\+ +rate = net;\n.*return rate;\n.* }\n/);
  await vi.waitFor(() => expect(terminal.cellOf('return').getFgColor()).toBe(67), { timeout: 30_000 });
  expect(terminal.cellOf("'cent'").getFgColor()).toBe(65);
  const changed = terminal.cellOf('gross');
  expect([changed.getFgColor(), Boolean(changed.isInverse())]).toEqual([13, true]);
  expect(terminal.lines().at(-1).trim().split('  ').length).toBeLessThanOrEqual(11);
});

test('each side has its commit, across a rename, and h opens it with its control characters as text', async () => {
  const dir = branchesOf(CARTS, 'cart.js');
  git(dir, 'checkout', '-q', 'topic');
  const message = 'Use \x1b[5mgross\n\nTax is included.\x07\n  \x1b]0;title\x07';
  git(
    dir,
    'commit',
    '-q',
    '--amend',
    '-m',
    message,
    '--author',
    'Eve\x1b[2Jl <e@example.com>',
    '--date',
    '2024-03-01T23:30-0800',
  );
  git(dir, 'mv', 'cart.js', 'basket.js');
  git(dir, 'commit', '-qm', 'Rename');
  git(dir, 'checkout', '-q', 'main');
  const terminal = plaitInTerminal(conflicted(dir), ['resolve'], { columns: 150, rows: 30 });
  await terminal.waitFor(/Test, 2023-11-14 .*Eve\^\[\[2Jl, 2024-03-01.*\n Change on main .*Use \^\[\[5mgross/);
  await terminal.press('h', /behind ours: main[\s\S]*Changed cart.js[\s\S]*- +rate = old;\n.*\+ +rate = net;/);
  await terminal.press('\t', /Tax is included.\^G\n {5}\^\[\]0;title\^G[\s\S]*\+ +rate = gross;/);
  for (const obeyed of ['\x1b[5m', '\x07']) expect(terminal.output()).not.toContain(obeyed);
  await terminal.press('q', '? help');
});

test('long lines wrap in step, / finds text in a side and far from it, and the wheel scrolls', async () => {
  const text = (words) => `${steps}${words} END\nnext ${words.slice(0, 3)}\n${steps}needle\n`;
  const [base, ours, theirs] = ['old', 'long '.repeat(20), 'new'].map(text);
  const dir = scratchDirectory({ f: marked({ base, ours, theirs }, { style: 'diff3' }) });
  const terminal = plaitInTerminal(dir, ['resolve', 'f'], { columns: 120, rows: 24 });
  await terminal.waitFor('z wraps');
  await terminal.press('z', /↪ \+ [long ]*END.*\n.*next lon.*next old.*next new/);
  await terminal.press('/neex\x7fdle\r', /\d+ +needle[\s\S]*Match 1 of 1 for 'needle'/);
  await terminal.press('/\x1b[200~next\x1b[201~\r.', 'Match 2 of 3');
  expect(terminal.cellOf('next new').isUnderline()).toBeTruthy();
  await terminal.press('/absent\r', "'absent' is not in this file");
  // In alternate scroll mode, a terminal sends arrow keys for the wheel.
  await terminal.press(`n${'\x1bOB'.repeat(30)}`, 'step(30)');
  expect(terminal.output()).toContain('\x1b[?1007h');
  expect(terminal.screen.modes.mouseTrackingMode).toBe('none');
  terminal.type('q');
  expect(await terminal.exited).toBe(1);
  expect(terminal.output()).toContain('\x1b[?1007r');
});

test('without the parsers it says so once, and still settles and stages', async () => {
  const home = scratchDirectory();
  cpSync(join(projectRoot, 'dist/cli'), join(home, 'dist/cli'), { recursive: true });
  const manifest = readFileSync(join(projectRoot, 'package.json'), 'utf8');
  writeFiles(home, { 'package.json': manifest });
  mkdirSync(join(home, 'node_modules'));
  for (const name of Object.keys(JSON.parse(manifest).dependencies)) {
    symlinkSync(join(projectRoot, 'node_modules', name), join(home, 'node_modules', name));
  }
  const both = (version) => ({ 'a.js': CARTS[version], 'b.py': `x = '${version}'\n` });
  const dir = conflicted(branches(both('base'), both('ours'), both('theirs')));
  const terminal = plaitInTerminal(dir, ['resolve'], { program: join(home, 'dist/cli/plait.js') });
  await terminal.waitFor('No JavaScript parser: install web-tree-sitter');
  await terminal.press('ow', 'b.py · conflict');
  terminal.type('tc');
  expect(await terminal.exited).toBe(0);
  expect(terminal.output().match(/parser: install/g)).toHaveLength(1);
});
