import { abortMerge, continueMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git } from '../../support/run.js';
import {
  AHEAD,
  CLEAN,
  CONFLICTING,
  expectAsGit,
  expectSound,
  inRepository,
  type Scenario,
  stateOf,
  text,
} from '../../support/twins.js';

const [plain, first, last] = [text(), text({ 1: 'ours' }), text({ 9: 'theirs' })];
const other = text({}, 'another sort');
const binary = (byte: number) => Uint8Array.of(0, 1, byte);
const directory = { 'old/a': plain, 'old/b': other };
const movedDirectory = { old: null, 'new/a': plain, 'new/b': other };
const merge = (base: Scenario['base'], ours: Scenario['ours'], theirs: Scenario['theirs'], config = {}): Scenario => ({
  base: { keep: 'keep\n', ...base },
  ours,
  theirs,
  config,
});

const CASES: Record<string, Scenario> = {
  'edits, an add and a delete': CLEAN,
  'a fast-forward': AHEAD,
  'a conflict of content': CONFLICTING,
  'merge.conflictStyle diff3': { ...CONFLICTING, config: { 'merge.conflictStyle': 'diff3' } },
  'a rename with an edit': merge({ a: plain }, { a: first }, { a: null, 'in/b': last }),
  'a rename with a conflicting edit': merge({ a: plain }, { a: text({ 9: 'ours' }) }, { a: null, b: last }),
  'a rename with a delete': merge({ a: plain }, { a: null }, { a: null, b: plain }),
  'a rename with an add': merge({ a: plain }, { b: other, a: first }, { a: null, b: plain }),
  'a rename two ways': merge({ a: plain }, { a: null, b: first }, { a: null, c: last }),
  'two renames onto one name': merge({ a: plain, b: other }, { a: null, c: plain }, { b: null, c: other }),
  'a renamed directory': merge(directory, movedDirectory, { 'old/c': 'c\n' }),
  'a renamed directory, followed': merge(directory, { 'old/c': 'c\n' }, movedDirectory, {
    'merge.directoryRenames': 'true',
  }),
  'a directory split in two': merge(directory, { old: null, 'x/a': plain, 'y/b': other }, { 'old/c': 'c\n' }),
  'add/add': merge({}, { a: first }, { a: last }),
  'modify/delete': merge({ a: plain, b: other }, { a: first, b: null }, { a: null, b: `${other}more\n` }),
  'our file and their directory': merge({}, { a: plain }, { 'a/b': other }),
  'our directory and their file': merge({}, { 'a/b': other }, { a: plain }),
  'a file that becomes a directory': merge({ a: plain }, { x: 'x\n' }, { 'a/b/c': other }),
  'a directory that becomes a file': merge({ 'a/b/c': plain }, { x: 'x\n' }, { a: other }),
  'a directory that becomes a link': merge({ 'a/b': plain }, { x: 'x\n' }, { a: { link: 'keep' } }),
  'a link that becomes a directory': merge({ a: { link: '..' } }, { x: 'x\n' }, { 'a/b': plain }),
  'the executable bit': merge(
    { a: plain, b: { executable: other } },
    { a: first },
    { a: { executable: plain }, b: other },
  ),
  'links changed two ways': merge({ a: { link: 'x' } }, { a: { link: 'y' } }, { a: { link: 'z' } }),
  'a link against an edit': merge({ a: plain }, { a: first }, { a: { link: 'keep' } }),
  binaries: merge({ a: binary(1), b: binary(2) }, { a: binary(3) }, { a: binary(4), b: binary(5) }),
  'submodules changed by one side': merge(
    { moved: { submodule: '1' }, gone: { submodule: '2' }, filed: { submodule: '3' }, file: plain },
    { x: 'x\n' },
    { moved: { submodule: '4' }, gone: null, filed: other, file: { submodule: '5' }, 'in/added': { submodule: '6' } },
  ),
  'a directory that becomes a submodule': merge({ 's/in/a': plain }, { x: 'x\n' }, { s: { submodule: '1' } }),
  'a submodule changed two ways': merge(
    { s: { submodule: '1' } },
    { s: { submodule: '2' } },
    { s: { submodule: '3' } },
  ),
  'odd names': merge(
    { 'caf\udce9': plain },
    { 'caf\udce9': text({ 9: 'ours' }) },
    { 'caf\udce9': last, '\udcff/é 😀\\"\n': other, '\uff5e': 'a', '😀': 'b' },
  ),
  'two merge bases': {
    commits: [
      { branch: 'main', edits: { a: plain } },
      { branch: 'topic', parents: ['main'], edits: { a: text({ 5: 'right' }) } },
      { branch: 'left', parents: ['main'], edits: { a: text({ 5: 'left' }) } },
      { branch: 'main', parents: ['left', 'topic'], edits: { a: text({ 5: 'one way' }) } },
      { branch: 'topic', parents: ['topic', 'left'], edits: { a: text({ 5: 'another way' }) } },
    ],
  },
  'merge attributes': merge(
    {
      '.gitattributes': 'u merge=union\nb -merge\nm conflict-marker-size=12\nd merge=mine\n',
      u: '',
      b: '',
      m: '',
      d: '',
    },
    { u: '1\n', b: '1\n', m: '1\n', d: '1\n' },
    { u: '2\n', b: '2\n', m: '2\n', d: '2\n' },
    { 'merge.mine.driver': 'cat %B >> %A' },
  ),
};

describe('index, work tree and commit are as after git merge', () => {
  test.each(Object.entries(CASES))('%s', async (_, scenario) => {
    const { reference, dir, result } = await expectAsGit(scenario);
    if (result.clean) return expectSound(dir);
    // Each tool undoes the other's merge.
    git(dir, 'merge', '--abort');
    await inRepository(reference, abortMerge);
    expect(stateOf(reference)).toEqual(stateOf(dir));
  });

  test('unrelated histories, on request', async () => {
    const commits = [
      { branch: 'main', edits: { a: first } },
      { branch: 'topic', edits: { a: last, b: other } },
    ];
    await expectAsGit({ commits }, ['--allow-unrelated-histories', 'topic'], { allowUnrelatedHistories: true });
  });

  test("each tool concludes the other's merge with the same commit", async () => {
    const { reference, dir } = await expectAsGit(CONFLICTING);
    for (const twin of [reference, dir]) {
      git(twin, 'checkout', '--theirs', 'both');
      git(twin, 'add', 'both');
    }
    git(dir, '-c', 'core.editor=true', 'merge', '--continue');
    const { commit } = await inRepository(reference, continueMerge);
    expect(commit).toBe(git(dir, 'rev-parse', 'HEAD'));
    expect(stateOf(reference)).toEqual(stateOf(dir));
    expect(git(reference, 'reflog', '-1')).toBe(git(dir, 'reflog', '-1'));
  });
});
