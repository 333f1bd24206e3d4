// What `plait setup` wrote, after Node or Plait has moved or gone.
import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { git, gitIsAtLeast, plaitPath, run, runGit, runPlait, scratchDirectory, writeFiles } from '../support/run.js';
import { build, filesOf, text } from '../support/twins.js';

const SCENARIO = {
  base: { "it's clean": text(), clash: text(), binary: '\0base' },
  ours: { "it's clean": text({ 1: 'ours' }), clash: text({ 5: 'ours' }), binary: '\0ours' },
  theirs: { "it's clean": text({ 9: 'theirs' }), clash: text({ 5: 'theirs' }), binary: '\0theirs' },
};
const FELL_BACK = /plait cannot be run/;

/** A directory with git and the tools that it needs, but neither Node nor Plait. */
function bareBin() {
  const bin = scratchDirectory();
  const found = run('sh', bin, ['-c', 'for name in git sh cp; do command -v $name; done']).stdout.trim().split('\n');
  for (const path of found) fs.symlinkSync(path, join(bin, path.slice(dirname(path).length)));
  return bin;
}

/** Runs setup from a copy of the command, by a Node whose path can be taken away. */
function setUp(path?: string) {
  const dir = build(SCENARIO);
  const home = join(scratchDirectory(), "node's 100% home");
  const [node, script] = [join(home, 'node'), join(home, 'plait.cjs')];
  writeFiles(home, {
    'plait.cjs': `#!/usr/bin/env node\nprocess.execPath = ${JSON.stringify(node)}; require(${JSON.stringify(plaitPath)});`,
  });
  fs.chmodSync(script, 0o755);
  fs.symlinkSync(process.execPath, node);
  if (path) fs.symlinkSync(script, join(path, 'plait'));
  expect(run(node, dir, [script, 'setup'], { env: { PATH: path ?? '' } }).status).toBe(0);
  return { dir, node, script };
}

/** Expects what git alone would leave, and returns what was printed. */
function expectMerged(dir: string, bin: string) {
  const { status, stderr } = runGit(dir, ['merge', 'topic'], { env: { PATH: bin } });
  const [ours, theirs] = gitIsAtLeast(2, 44) ? ['HEAD', 'topic'] : ['ours', 'theirs'];
  expect({ status, files: filesOf(dir), unmerged: git(dir, 'diff', '--name-only', '--diff-filter=U') }).toEqual({
    status: 1,
    files: {
      "it's clean": text({ 1: 'ours', 9: 'theirs' }),
      clash: text({ 5: `<<<<<<< ${ours}\nours\n=======\ntheirs\n>>>>>>> ${theirs}` }),
      binary: '\0ours',
    },
    unmerged: 'binary\nclash',
  });
  return stderr;
}

test('the driver runs where PATH has neither Node nor Plait, as in a graphical client', () => {
  const bin = bareBin();
  expect(expectMerged(setUp(bin).dir, bareBin())).not.toMatch(FELL_BACK);
});

test('when its Node is gone, the driver takes the one on PATH', () => {
  const [{ dir, node }, bin] = [setUp(), bareBin()];
  fs.renameSync(node, join(bin, 'node'));
  expect(expectMerged(dir, bin)).not.toMatch(FELL_BACK);
});

test.each(['moved', 'on PATH'])('a Plait that was installed again takes over from one that was %s', (how) => {
  const [{ dir, script }, bin] = [setUp(how === 'on PATH' ? scratchDirectory() : undefined), bareBin()];
  if (how === 'moved') fs.rmSync(script);
  const launcher = `#!/bin/sh\necho 'the new one' >&2\nexec '${process.execPath}' '${plaitPath}' "$@"\n`;
  fs.writeFileSync(join(bin, 'plait'), launcher, { mode: 0o755 });
  expect(expectMerged(dir, bin)).toContain('the new one');
});

test.each(['Plait is gone', 'Node is gone', 'Node cannot run it', 'a dead shim is left'])(
  'git merges by itself when %s',
  (what) => {
    const [{ dir, node, script }, bin] = [setUp(), bareBin()];
    if (what === 'Node cannot run it') fs.writeFileSync(script, 'syntax of the future');
    else fs.rmSync(what === 'Node is gone' ? node : script);
    if (what === 'a dead shim is left') fs.writeFileSync(join(bin, 'plait'), '#!/bin/sh\nexit 126\n', { mode: 0o755 });
    expect(expectMerged(dir, bin)).toMatch(FELL_BACK);
  },
);

test('the mergetool fails when Plait is gone, and the markers stay', () => {
  const { dir, script } = setUp();
  runGit(dir, ['merge', 'topic']);
  const before = filesOf(dir).clash;
  fs.rmSync(script);
  expect(runGit(dir, ['mergetool', '--no-prompt', 'clash']).status).toBe(1);
  expect([filesOf(dir).clash, git(dir, 'ls-files', '-u', 'clash')]).toEqual([before, expect.stringContaining('clash')]);
});

test('what version 0.1.0 wrote still works, is upgraded by setup, and is then removed whole', () => {
  const dir = build({ ...SCENARIO, config: { 'merge.tool': 'meld' } });
  const read = () => fs.readFileSync(join(dir, '.git/config'), 'utf8');
  const before = read().replace(/tool = .*/, '\ttool = meld');
  const plait = `${process.execPath} ${plaitPath}`;
  const released = String.raw`${before.replace('\ttool = meld', '\t# before plait setup:\ttool = meld\n\ttool = plait')}	default = plait
[mergetool "plait"]
	cmd = ${plait} resolve --files -- \"$BASE\" \"$LOCAL\" \"$REMOTE\" \"$MERGED\" || (cp -- \"$MERGED\" \"$BACKUP\" && false)
	trustExitCode = true
[merge "plait"]
	name = Plait
	driver = ${plait} merge-file --driver --marker-size %L --path %P -L %X -L %S -L %Y %A %O %B
	recursive = text
`;
  writeFiles(dir, { '.git/config': released });
  expectMerged(dir, [bareBin(), dirname(process.execPath)].join(delimiter));

  const changed = runPlait(dir, ['setup']).stdout.match(/^ {2}\S+/gm);
  expect(changed).toEqual(['  mergetool.plait.cmd', '  merge.plait.driver']);
  expect(git(dir, 'config', '--get-all', 'merge.plait.driver')).toMatch(/^set -- .*git merge-file[^\n]*$/);
  runPlait(dir, ['setup', '--remove']);
  expect(read()).toBe(before);
});
