import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ConfigText } from '../../src/repository/config/config-text.js';
import { branches, LINE_BY_LINE, lines, TWO_CONFLICTS } from '../resolver/support.js';
import { git, runGit, runPlait, scratchDirectory, writeFiles } from '../support/run.js';

const read = (dir, path) => readFileSync(join(dir, path), 'utf8');

describe('a file of settings', () => {
  test.each([
    '',
    '[core]\n\tbare = false\n',
    '[merge]\n\ttool = meld ; my favourite\n\tff = only\n[user]\n\tname = x\n',
    '[MERGE]\r\n  Tool="vim\\"diff"\r\n',
    '[merge]\n\ttool = one\n[merge]\n\ttool = two\n',
    '[merge] # mine\n',
    '\ufeff[merge]\r\n\ttool = a\\tb\r\n\t# last\r\n',
    '[merge] tool = inline\n',
    '[alias]\n\tx = "a \\\n[merge] \\\n tool = b"\n[merge "tool"]\n\ttool = c\n',
  ])('is read as git reads it, and comes back byte for byte: %j', (before) => {
    const value = 'a "b" \\ #c;  d';
    const after = new ConfigText(before, 'config').with('merge.tool', value, true);
    const dir = scratchDirectory({ before, after: after.text });
    const byGit = (file) => runGit(dir, ['config', '-f', file, 'merge.tool']).stdout.trim() || undefined;
    expect([new ConfigText(before, 'config').get('merge.tool'), after.get('merge.tool')]).toEqual([
      byGit('before'),
      value,
    ]);
    expect(git(dir, 'config', '-f', 'after', '--get-all', 'merge.tool')).toBe(value);
    expect(after.without('merge.tool').text).toBe(before);
  });
});

test('setup says what it changed, does it once, and --remove puts back what was there', () => {
  const dir = scratchDirectory();
  git(dir, 'init', '-q');
  git(dir, 'config', 'merge.tool', 'meld');
  const before = read(dir, '.git/config');
  expect(runPlait(dir, ['setup'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('merge.tool = plait (was meld)'),
  });
  expect(runPlait(dir, ['setup']).stdout).toMatch(/^Nothing to change/);
  expect(runPlait(dir, ['setup', '--remove']).stdout).toContain('removed merge.plait.driver');
  expect(read(dir, '.git/config')).toBe(before);
});

test('--remove undoes what version 0.1.0 wrote, and keeps bytes that are not UTF-8', () => {
  const before = '[user]\n\tname = Ren\xe9\n[merge]\n\ttool = meld\n';
  const written = String.raw`[user]
	name = Ren${'\xe9'}
[merge]
	# before plait setup:	tool = meld
	tool = plait
	default = plait
[mergetool "plait"]
	cmd = plait resolve --files -- \"$BASE\" \"$LOCAL\" \"$REMOTE\" \"$MERGED\" || (cp -- \"$MERGED\" \"$BACKUP\" && false)
	trustExitCode = true
[merge "plait"]
	name = Plait
	driver = plait merge-file --driver --marker-size %L --path %P -L %X -L %S -L %Y %A %O %B
	recursive = text
`;
  const dir = scratchDirectory({ config: Buffer.from(written, 'latin1') });
  runPlait(dir, ['setup', '--global', '--remove'], { env: { GIT_CONFIG_GLOBAL: join(dir, 'config') } });
  expect(readFileSync(join(dir, 'config'), 'latin1')).toBe(before);
});

test('a file that git cannot read is named, and left alone', () => {
  const dir = scratchDirectory({ config: '[merge\n' });
  const { status, stderr } = runPlait(dir, ['setup', '--global'], { env: { GIT_CONFIG_GLOBAL: join(dir, 'config') } });
  expect([status, stderr, read(dir, 'config')]).toEqual([2, expect.stringContaining('Line 1 of'), '[merge\n']);
});

test("--global needs no repository, and respects git's lock", () => {
  const home = scratchDirectory({ '.gitconfig.lock': '' });
  const options = { env: { HOME: home, GIT_CONFIG_GLOBAL: undefined } };
  expect(runPlait(home, ['setup'], options)).toMatchObject({ status: 2, stderr: expect.stringContaining('--global') });
  expect(runPlait(home, ['setup', '--global'], options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.lock'),
  });
  expect(existsSync(join(home, '.gitconfig.lock'))).toBe(true);

  const other = { env: { HOME: scratchDirectory(), GIT_CONFIG_GLOBAL: undefined } };
  runPlait(home, ['setup', '--global', '--no-driver'], other);
  expect(runGit(home, ['config', '--global', '--get-regexp', '^merge\\.'], other).stdout).toBe('merge.tool plait\n');
});

test('git merge then runs the driver: on paths with spaces, with --auto, and without harm to binary files', () => {
  const [base, ours, theirs] = ['base', 'ours', 'theirs'].map((version) => ({
    "it's easy.ini": LINE_BY_LINE[version],
    'a dir/two.txt': TWO_CONFLICTS[version],
    'image.bin': `\0${version}`,
  }));
  const dir = branches(base, ours, theirs);
  writeFiles(dir, { '.git/info/attributes': '*.txt conflict-marker-size=9\n' });
  git(dir, 'config', 'merge.conflictStyle', 'diff3');
  runPlait(dir, ['setup', '--auto']);
  expect(runGit(dir, ['merge', 'topic']).status).toBe(1);
  expect(git(dir, 'diff', '--name-only', '--diff-filter=U')).toBe('a dir/two.txt\nimage.bin');
  expect(read(dir, "it's easy.ini")).toBe(lines('a=2 b=2'));
  expect(read(dir, 'a dir/two.txt')).toMatch(/^a\n<{9} \w+\nONE\n\|{9} \w+\none\n={9}\nuno\n>{9} \w+\n/);
  expect(read(dir, 'image.bin')).toBe('\0ours');
});
