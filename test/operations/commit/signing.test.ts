import fs from 'node:fs';
import { abortMerge, continueMerge, mergeCommits } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { failure } from '../../support/repositories.js';
import { git, runGit, runPlait, scratchDirectory } from '../../support/run.js';
import { isInstalled, ownSigner, REAL_SIGNERS } from '../../support/signing.js';
import {
  build,
  CLEAN,
  CONFLICTING,
  expectAsGit,
  expectSound,
  inRepository,
  plaitMerge,
  stateOf,
} from '../../support/twins.js';

const headText = (dir: string) => git(dir, 'cat-file', 'commit', 'HEAD');

describe('a merge commit is signed as by git', () => {
  test.each([
    ['commit.gpgSign', { 'commit.gpgSign': 'true' }, [], {}, ' Test <test@example.com>\n'],
    ['user.signingKey', { 'user.signingKey': 'mine' }, ['-S'], { sign: true }, ' mine\n'],
    ['a given key', { 'user.signingKey': 'mine' }, ['-Sother'], { signingKey: 'other' }, ' other\n'],
  ])('with %s', async (_, settings, args, options, key) => {
    const { dir } = await expectAsGit(
      { ...CLEAN, config: { ...ownSigner(), ...settings } },
      [...args, 'topic'],
      options,
    );
    expect(headText(dir)).toContain(key);
    expectSound(dir);
  });

  test('unless sign is false', async () => {
    const config = { 'commit.gpgSign': 'true', 'gpg.program': 'false' };
    await expectAsGit({ ...CLEAN, config }, ['--no-gpg-sign', 'topic'], { sign: false });
  });

  test('after a conflict', async () => {
    const { dir, reference } = await expectAsGit({
      ...CONFLICTING,
      config: { ...ownSigner(), 'commit.gpgSign': 'true' },
    });
    for (const twin of [dir, reference]) git(twin, 'checkout', 'topic', '--', 'both');
    runGit(reference, ['merge', '--continue'], { env: { GIT_EDITOR: 'true' } });
    await inRepository(dir, continueMerge);
    expect(headText(dir)).toContain('gpgsig');
    expect(headText(dir)).toBe(headText(reference));
  });

  test.each([
    [['-S', 'topic'], ' Test <test@example.com>\n'],
    [['-qS', 'topic'], ' Test <test@example.com>\n'],
    [['-m', '-S', '-Skey', 'topic'], ' key\n'],
    [['--no-gpg-sign', '--gpg-sign=key', 'topic'], ' key\n'],
  ])('by the command, given %j', (args, key) => {
    const dir = build({ ...CLEAN, config: ownSigner() });
    expect(runPlait(dir, ['merge', ...args]).status).toBe(0);
    expect(headText(dir)).toContain(key);
  });

  for (const [program, makeKey] of Object.entries(REAL_SIGNERS)) {
    test.skipIf(!isInstalled(program))(`with the real ${program}`, async () => {
      const dir = build({ ...CLEAN, config: makeKey() });
      expect(await plaitMerge(dir, { sign: true })).toMatchObject({ outcome: 'merged' });
      expect(git(dir, 'log', '-1', '--format=%G?')).toBe('G');
      expect(stateOf(dir).litter).toEqual([]);
      expectSound(dir);
    });
  }

  test.each([
    { 'user.signingKey': 'key::ssh-ed25519 AAAA me' },
    { 'gpg.ssh.defaultKeyCommand': `printf 'ssh-ed25519 AAAA me\\nssh-rsa BBBB'` },
  ])("with an ssh agent's key, from %j", async (settings) => {
    const program = `${scratchDirectory()}/sign`;
    fs.writeFileSync(program, '#!/bin/sh\necho "$7 $(cat "$6")" >"$8.sig"\n', { mode: 0o755 });
    const dir = build({ ...CLEAN, config: { 'gpg.format': 'ssh', 'gpg.ssh.program': program, ...settings } });
    await plaitMerge(dir, { sign: true });
    expect(headText(dir)).toContain('\ngpgsig -U ssh-ed25519 AAAA me\n\n');
  });
});

describe('a failed signature leaves the merge staged', () => {
  test('for Plait or git to finish', async () => {
    const config = { ...ownSigner(), 'commit.gpgSign': 'true', 'user.signingKey': 'missing' };
    const [dir, other] = [build({ ...CLEAN, config }), build({ ...CLEAN, config })];
    for (const twin of [dir, other]) {
      expect((await plaitMerge(twin)).stopped).toMatch(/did not sign.*no secret key.*plait merge --continue/s);
    }
    await expect(inRepository(dir, continueMerge)).rejects.toMatchObject(failure('program-failed', /no secret key/));
    await inRepository(dir, (repository) => continueMerge(repository, { signingKey: 'found' }));
    git(other, 'commit', '--no-edit', '-Sfound');
    expect(stateOf(dir)).toEqual(stateOf(other));
  });

  test.each([
    [{ 'gpg.program': 'true' }, /did not sign/],
    [{ 'gpg.program': '/nonexistent/gpg' }, /not found/],
    [{ 'gpg.format': 'ssh' }, /Set user.signingKey/],
    [{ 'gpg.format': 'pgp' }, /gpg.format is 'pgp'/],
  ])('with %j', async (config, reason) => {
    const dir = build({ ...CLEAN, config });
    const before = stateOf(dir);
    expect((await plaitMerge(dir, { sign: true })).stopped).toMatch(reason);
    await inRepository(dir, abortMerge);
    expect(stateOf(dir)).toEqual(before);
  });
});

describe('onSign', () => {
  const onSign = async ({ payload, secretKey }: { payload: string; secretKey: string }) => ({
    signature: `${secretKey}\r\n\r\n${payload.length}\r\n`,
  });

  test('signs in place of the program', async () => {
    const [dir, unsigned] = [build({ ...CLEAN, config: { 'gpg.program': 'false' } }), build(CLEAN)];
    await plaitMerge(dir, { onSign, signingKey: 'secret' });
    git(unsigned, 'merge', 'topic');
    const payload = headText(unsigned);
    expect(headText(dir)).toBe(payload.replace('\n\n', `\ngpgsig secret\n \n ${payload.length + 1}\n\n`));
  });

  test('signs the commit of mergeCommits, which commit.gpgSign alone does not', async () => {
    const dir = build({ ...CLEAN, config: { 'commit.gpgSign': 'true', 'user.signingKey': 'secret' } });
    const textWith = async (signing: object) => {
      const options = { ours: 'main', theirs: 'topic', commit: { message: 'Merge', ...signing } };
      const result = await inRepository(dir, (repository) => mergeCommits(repository, options));
      return git(dir, 'cat-file', 'commit', String(result.commit));
    };
    expect(await textWith({ onSign })).toContain('\ngpgsig secret\n');
    expect(await textWith({})).not.toContain('gpgsig');
  });

  test('must return a signature', async () => {
    const result = await plaitMerge(build(CLEAN), { onSign: () => ({ signature: '' }) });
    expect(result).toMatchObject({ outcome: 'staged', stopped: expect.stringContaining('onSign') });
  });
});
