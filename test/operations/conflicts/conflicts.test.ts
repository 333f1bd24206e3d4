import fs from 'node:fs';
import { join } from 'node:path';
import {
  type ConflictChange,
  type ConflictedFile,
  readConflictedFile,
  readConflicts,
  saveConflictedFile,
} from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, run, runGit, writeFiles } from '../../support/run.js';
import { build, CONFLICTING, filesOf, inRepository, type Scenario, stateOf, text } from '../../support/twins.js';

const encode = (content: string) => new TextEncoder().encode(content);
const decode = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);
const write = (content: string, stage: boolean): ConflictChange => ({
  action: 'write',
  content: encode(content),
  stage,
});
const save = (dir: string, file: ConflictedFile, change: ConflictChange) =>
  inRepository(dir, (repository) => saveConflictedFile(repository, file, change));

/** The first conflict that git leaves. */
async function conflicted(scenario: Scenario = CONFLICTING) {
  const dir = build(scenario);
  runGit(dir, ['merge', 'topic']);
  const { unmerged } = await inRepository(dir, readConflicts);
  return { dir, file: await inRepository(dir, (repository) => readConflictedFile(repository, unmerged[0])) };
}

describe('what git left is read, with names for the sides', () => {
  const commit = (branch: string) => `[0-9a-f]{7} Change ${branch}`;
  test.each([
    ['git merge topic', 'merge', 'main', 'topic', 'plait merge --continue'],
    ['git merge -m Done topic', 'merge', 'main', commit('topic'), 'plait merge --continue'],
    ['git merge --squash topic', 'squash', 'main', 'topic', 'git commit'],
    [
      'git rebase topic',
      'rebase',
      `topic \\(${commit('topic')}\\)`,
      `main \\(${commit('main')}\\)`,
      'plait rebase --continue',
    ],
    [
      'git rebase --apply topic',
      'rebase',
      `.*${commit('topic')}.*`,
      `main \\(${commit('main')}\\)`,
      'git rebase --continue',
    ],
    ['git cherry-pick topic', 'cherry-pick', 'main', commit('topic'), 'plait cherry-pick --continue'],
    ['git revert topic', 'revert', 'main', `revert of ${commit('topic')}`, 'plait revert --continue'],
    ['git format-patch -1 --stdout topic | git am -3', 'am', 'main', 'Change topic', 'git am --continue'],
    [
      'echo 1 > both; git stash; git switch topic; git stash pop',
      'none',
      'Updated upstream',
      'Stashed changes',
      undefined,
    ],
  ])('%s', async (script, kind, ours, theirs, continueCommand) => {
    const dir = build(CONFLICTING);
    run('sh', dir, ['-c', script]);
    const names = { ours: expect.stringMatching(`^${ours}$`), theirs: expect.stringMatching(`^${theirs}$`) };
    expect(await inRepository(dir, readConflicts)).toMatchObject({
      operation: { kind, names, continueCommand },
      unmerged: [{ path: 'both', kind: 'both-modified' }],
    });
  });

  test('every kind of unmerged path', async () => {
    const dir = build({
      base: { a: text(), d: 'd\n', e: 'e\n' },
      ours: { a: null, b: text(), d: null, e: 'ours\n', f: 'ours\n' },
      theirs: { a: null, c: text(), d: 'theirs\n', e: null, f: 'theirs\n' },
    });
    runGit(dir, ['merge', 'topic']);
    const kinds = ['both-deleted', 'added-by-us', 'added-by-them', 'deleted-by-us', 'deleted-by-them', 'both-added'];
    expect((await inRepository(dir, readConflicts)).unmerged.map(({ kind }) => kind)).toEqual(kinds);
  });
});

describe('saving', () => {
  const modifyDelete = { base: { 'in/a': text() }, ours: { in: null }, theirs: { 'in/a': { executable: text() } } };
  const links = { base: { a: { link: 'x' } }, ours: { a: { link: 'y' } }, theirs: { a: { link: 'z' } } };
  test.each<[Scenario, ConflictChange, string]>([
    [CONFLICTING, write('settled\n', true), 'echo settled > both; git add both'],
    [CONFLICTING, write('half way\n', false), 'echo half way > both'],
    [CONFLICTING, { action: 'take', side: 'theirs' }, 'git checkout --theirs both; git add both'],
    [CONFLICTING, { action: 'delete' }, 'git rm -f both'],
    [modifyDelete, { action: 'take', side: 'ours' }, 'git rm in/a'],
    [modifyDelete, { action: 'stage' }, 'git add in/a'],
    [links, { action: 'take', side: 'theirs' }, 'git checkout --theirs a; git add a'],
  ])('leaves what git would: %#', async (scenario, change, script) => {
    const [reference, { dir, file }] = [await conflicted(scenario), await conflicted(scenario)];
    run('sh', reference.dir, ['-c', script]);
    await save(dir, file, change);
    expect(stateOf(dir)).toEqual(stateOf(reference.dir));
  });

  test('can be undone', async () => {
    const { dir, file } = await conflicted();
    const before = stateOf(dir);
    const settled = await save(dir, file, { action: 'delete' });
    const reopened = await save(dir, settled, { action: 'reopen' });
    expect([settled.staged, reopened.staged]).toEqual([true, false]);
    await save(dir, reopened, write(decode(file.current), false));
    expect(stateOf(dir)).toEqual(before);
  });

  test("keeps the file's permissions and the work tree's line endings", async () => {
    const { dir, file } = await conflicted({ ...CONFLICTING, config: { 'core.autocrlf': 'true' } });
    expect(decode(file.current)).toContain('\n=======\n');
    expect(decode(file.contents.base)).toBe(text());
    fs.chmodSync(join(dir, 'both'), 0o600);
    await save(dir, file, write('one\ntwo\n', true));
    expect([filesOf(dir).both, git(dir, 'show', ':both')]).toEqual(['one\r\ntwo\r\n', 'one\ntwo']);
    expect(fs.statSync(join(dir, 'both')).mode & 0o777).toBe(0o600);
  });

  test('refuses when the file or its entries changed meanwhile', async () => {
    const { dir, file } = await conflicted();
    for (const meddle of [() => git(dir, 'add', 'both'), () => writeFiles(dir, { both: 'by hand\n' })]) {
      const seen = await inRepository(dir, (repository) => readConflictedFile(repository, file));
      meddle();
      await expect(save(dir, seen, { action: 'delete' })).rejects.toMatchObject({ code: 'changed-meanwhile' });
    }
    expect(filesOf(dir).both).toBe('by hand\n');
  });

  test('never stages markers, but for lines that a side has as text', async () => {
    const example = '<<<<<<< an example\n';
    const { dir, file } = await conflicted({ ...CONFLICTING, ours: { both: example } });
    const utf16 = new Uint8Array(Buffer.from('\ufeff>>>>>>> topic\n', 'utf16le'));
    const changes = [
      { action: 'stage' },
      write(example + example, true),
      { action: 'write', content: utf16, stage: true },
    ];
    for (const change of changes as ConflictChange[]) {
      await expect(save(dir, file, change)).rejects.toMatchObject({ code: 'unresolved-conflicts' });
    }
    expect((await save(dir, file, write(example, true))).staged).toBe(true);
  });

  test('refuses wrong arguments', async () => {
    const { dir, file } = await conflicted();
    await expect(save(dir, { ...file, path: '.git/config' }, write('', false))).rejects.toMatchObject({
      code: 'unsafe-path',
    });
    await expect(save(dir, file, { action: 'take' } as ConflictChange)).rejects.toThrow('change.side');
  });
});

test.each([
  ['12', 12],
  ['20000', 1000],
  ['-3', undefined],
])('conflict-marker-size=%s is read as a merge reads it', async (value, markerSize) => {
  const { dir, file } = await conflicted();
  writeFiles(dir, { '.git/info/attributes': `* conflict-marker-size=${value}\n` });
  expect((await inRepository(dir, (repository) => readConflictedFile(repository, file))).markerSize).toBe(markerSize);
});
