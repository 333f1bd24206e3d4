// Carrying the job through: the built command in a real pseudo-terminal.
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { git, runPlait, scratchDirectory } from '../../support/run.js';
import { branches, branchesOf, conflicted, lines, TWO_CONFLICTS } from '../support.js';
import { plaitInTerminal } from './in-terminal.js';

const mergeOf = (filesOf) => conflicted(branches(filesOf('base'), filesOf('ours'), filesOf('theirs')));
const unmergedIn = (dir) => git(dir, 'diff', '--name-only', '--diff-filter=U');

test('a duplicate key is shown at its line, and is staged only when that is overruled', async () => {
  const dir = mergeOf((version) => ({ 'a.yml': `name: shop\nowner: ${version}\nopen: true\n` }));
  const terminal = plaitInTerminal(dir);
  await terminal.waitFor('? help');
  await terminal.press('bw', /Line 3: the key 'owner' is defined twice[\s\S]* 3 ! owner: theirs/);
  await terminal.press('n', 'E edits it');
  expect(unmergedIn(dir)).toBe('a.yml');
  await terminal.press('w', 'y write it anyway');
  await terminal.press('y', 'Everything is staged');
  expect(git(dir, 'show', ':a.yml')).toContain('owner: ours\nowner: theirs');
});

test('a name that one side removed and the other uses in another file is listed before the commit', async () => {
  const library = (name) => `export function ${name}() {}\n`;
  const dir = conflicted(
    branches(
      { 'lib.js': library('price'), f: 'a\n' },
      { 'lib.js': library('cost'), f: 'b\n' },
      { 'use.js': "import { price } from './lib.js';\nprice();\n", f: 'c\n' },
    ),
  );
  const terminal = plaitInTerminal(dir);
  await terminal.waitFor('? help');
  await terminal.press('oc', /Before you commit[\s\S]*use.js: .*price/);
  expect(existsSync(join(dir, '.git/MERGE_HEAD'))).toBe(true);
  terminal.type('y');
  expect(await terminal.exited).toBe(0);
  expect(git(dir, 'log', '-1', '--format=%s')).toBe("Merge branch 'topic'");
});

test('a lock file is one question after its manifest, and its command runs only on R', async () => {
  const dir = mergeOf((version) => ({
    'web/package.json': `{\n  "name": "${version}"\n}\n`,
    'web/package-lock.json': TWO_CONFLICTS[version],
  }));
  const stub =
    '#!/bin/sh\n[ -e "$0.ran" ] || { : >"$0.ran"; echo "no network" >&2; exit 1; }\n{ echo "$@"; cat package.json; } >>package-lock.json\n';
  const bin = scratchDirectory({ npm: stub });
  chmodSync(join(bin, 'npm'), 0o755);
  const terminal = plaitInTerminal(dir, ['resolve'], { env: { PATH: bin + delimiter + process.env.PATH } });
  await terminal.waitFor(/web\/package.json · conflict 1 of 1.*0\/2 settled/);
  await terminal.press(']', /Lock file[\s\S]*Settle web\/package.json first[\s\S]*\$ npm install --package-lock-only/);
  await terminal.press('tR', '─ Settle web/package.json first.');
  await terminal.press(']o]', 'Press R');
  expect(existsSync(join(bin, 'npm.ran'))).toBe(false);
  await terminal.press('R', /failed: its exit status[\s\S]*no network/);
  await terminal.press('qR', 'Brought web/package-lock.json up to date');
  expect(git(dir, 'show', ':web/package-lock.json')).toBe(
    `${TWO_CONFLICTS.theirs}install --package-lock-only --ignore-scripts\n{\n  "name": "ours"\n}`,
  );
  expect(git(dir, 'diff', '--name-only')).toBe('');
});

test('the same conflict is settled everywhere with A, and one u undoes it all', async () => {
  const dir = mergeOf((v) => ({ a: lines(`${v} 1 2 3 4 5 ${v}`), b: lines(`x ${v}`), c: lines(`other-${v}`) }));
  const terminal = plaitInTerminal(dir);
  await terminal.waitFor('The same conflict is open in 2 more places');
  await terminal.press('tA', /3\/4 settled[\s\S]*3 places in 2 files/);
  await terminal.press('u', /0\/4 settled[\s\S]*Undone/);
  await terminal.press('\x12W', 'Wrote 2 files');
  expect([git(dir, 'show', ':b'), unmergedIn(dir)]).toEqual(['x\ntheirs', 'c']);
});

test('a Git LFS conflict is a choice between two sizes, with no line of a pointer', async () => {
  const pointer = (size) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${`${size}`[0].repeat(64)}\nsize ${size}\n`;
  const dir = conflicted(branchesOf({ base: pointer(1000), ours: pointer(2048), theirs: pointer(3500000) }, 'a.psd'));
  const terminal = plaitInTerminal(dir);
  await terminal.waitFor(/Git LFS file[\s\S]*2,048 bytes from main\n.*3,500,000 bytes from topic\n\n/);
  await terminal.press('tw', 'Everything is staged');
  expect(terminal.output()).not.toContain('sha256');
  expect(git(dir, 'show', ':a.psd')).toBe(pointer(3500000).trim());
});

function settledBefore() {
  const dir = branchesOf(TWO_CONFLICTS);
  git(dir, 'config', 'rerere.enabled', 'true');
  runPlait(conflicted(dir), ['resolve', '--theirs', '.']);
  git(dir, 'commit', '-qm', 'Merge');
  git(dir, 'reset', '-q', '--hard', 'HEAD^');
  return conflicted(dir);
}

function isRemembered(dir) {
  git(dir, 'merge', '--abort');
  return !readFileSync(join(conflicted(dir), 'file.txt'), 'utf8').includes('<<<<<<<');
}

test('a remembered resolution is shown as such, and can be undone and forgotten', async () => {
  const dir = settledBefore();
  const terminal = plaitInTerminal(dir);
  await terminal.waitFor(/2\/2 settled[\s\S]*As you settled it before/);
  await terminal.press('m', '0/2 settled');
  await terminal.press('mM', 'Forget this resolution?');
  await terminal.press('y', /0\/2 settled[\s\S]*Forgotten/);
  terminal.type('qw');
  expect(await terminal.exited).toBe(1);
  expect(isRemembered(dir)).toBe(false);
});

test('a script is told of a remembered resolution, and --forget opens its conflicts', () => {
  const dir = settledBefore();
  expect(runPlait(dir, ['resolve']).stdout).toBe('file.txt: as you settled it before, but not staged\n');
  expect(isRemembered(dir)).toBe(true);
  expect(runPlait(dir, ['resolve', '--forget', '.']).stdout).toMatch(/^file.txt: 2 conflicts/);
  expect(isRemembered(dir)).toBe(false);
});
