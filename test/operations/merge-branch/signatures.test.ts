import fs from 'node:fs';
import { continueMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, runGit, runPlait } from '../../support/run.js';
import { isInstalled, ownSigner, REAL_SIGNERS, sshSigner } from '../../support/signing.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  expectAsGit,
  expectRefusal,
  expectSound,
  inRepository,
  plaitMerge,
  type Scenario,
  shell,
} from '../../support/twins.js';

const sign = (key = '') => `git branch -f topic $(git commit-tree -S${key} -p topic -m Signed topic^{tree})`;
const FORGE =
  'git branch -f topic $(git cat-file commit topic | sed s/^Signed/Forged/ | git hash-object -wt commit --stdin)';

function prepared(scenario: Scenario, config: Record<string, string>, script: string): Scenario {
  return { ...scenario, config, prepare: (dir) => expect(shell(dir, script).status).toBe(0) };
}

describe('under merge.verifySignatures', () => {
  const verifying = (script: string, settings = {}, scenario = CLEAN) =>
    prepared(scenario, { ...ownSigner(), 'merge.verifySignatures': 'true', ...settings }, script);

  test.each([
    ['a key of marginal trust', sign('MARGINAL'), {}, CLEAN],
    ['a conflict', sign('FULLY'), {}, CONFLICTING],
    ['less trust, if gpg.minTrustLevel allows it', sign('UNDEFINED'), { 'gpg.minTrustLevel': 'undefined' }, AHEAD],
    ['SHA-256', sign('FULLY'), { 'commit.gpgSign': 'true' }, { ...CLEAN, objectFormat: 'sha256' } as const],
  ])('a good signature is merged as by git, with %s', async (_, script, settings, scenario) => {
    const { result } = await expectAsGit(verifying(script, settings, scenario));
    expect(result.signatures).toEqual([{ commit: result.theirs, signer: /-S(\w+)/.exec(script)?.[1] }]);
  });

  test.each([
    ['no signature', 'true', {}],
    ['an untrusted signature', sign('UNDEFINED'), {}],
    ['an untrusted signature', sign('MARGINAL'), { 'gpg.minTrustLevel': 'fully' }],
    ['a bad signature', `${sign('FULLY')}; ${FORGE}`, {}],
  ])('a commit with %s is refused, as by git', async (fault, script, settings) => {
    const dir = build(verifying(script, settings, AHEAD));
    expect((await expectRefusal(dir, 'unverified-signature')).message).toContain(fault);
    expect(runGit(dir, ['merge', 'topic']).status).toBe(128);
  });

  test('each of several heads is checked, but not one that is merged already', async () => {
    const dir = build(verifying(`git branch other $(git commit-tree -p main -m Other main^{tree}); ${sign('FULLY')}`));
    await expectRefusal(dir, 'unverified-signature', { theirs: ['topic', 'other'] });
    expect(await plaitMerge(dir, { theirs: ['topic', 'main~'] })).toMatchObject({ outcome: 'merged' });
    expect(await plaitMerge(dir, { theirs: 'main~' })).toMatchObject({ outcome: 'up-to-date' });
  });

  test('the command names the signer, or skips the check on request', () => {
    expect(runPlait(build(verifying(sign('FULLY'))), ['merge', 'topic']).stdout).toContain('Verified that FULLY');
    expect(runPlait(build(verifying('true')), ['merge', '--no-verify-signatures', 'topic']).status).toBe(0);
  });
});

for (const [program, makeKey] of Object.entries(REAL_SIGNERS)) {
  test.skipIf(!isInstalled(program))(`the real ${program} tells a good signature from a forged one`, async () => {
    const dir = build(prepared(CLEAN, makeKey(), `${sign()}; git branch good topic; ${FORGE}`));
    const error = await expectRefusal(dir, 'unverified-signature', { verifySignatures: true });
    expect(error.message).toContain('a bad signature');
    const { signatures } = await plaitMerge(dir, { theirs: 'good', verifySignatures: true });
    expect(signatures).toMatchObject([{ signer: git(dir, 'log', '-1', '--format=%GS', 'good') }]);
  });
}

test.skipIf(!isInstalled('ssh-keygen'))('an ssh key must be allowed, and not revoked', async () => {
  const config = sshSigner();
  const dir = build(prepared(CLEAN, config, sign()));
  const refusal = async () => (await expectRefusal(dir, 'unverified-signature', { verifySignatures: true })).message;
  git(dir, 'config', 'gpg.ssh.revocationFile', `${config['user.signingKey']}.pub`);
  expect(await refusal()).toContain('a bad signature');
  fs.writeFileSync(config['gpg.ssh.allowedSignersFile'], '');
  expect(await refusal()).toContain('does not allow');
  git(dir, 'config', '--unset', 'gpg.ssh.allowedSignersFile');
  expect(await refusal()).toContain('without gpg.ssh.allowedSignersFile');
});

describe('a signed tag', () => {
  const tagged = (scenario: Scenario) => prepared(scenario, ownSigner(), 'git tag -u FULLY -m Release v1 topic');

  test('is kept in a mergetag header, and its check in the message, as by git', async () => {
    const { dir } = await expectAsGit(tagged(CLEAN), ['-S', 'v1'], { theirs: 'v1', sign: true });
    expect(git(dir, 'cat-file', 'commit', 'HEAD')).toMatch(
      /\nmergetag object .*\ngpgsig .*\n# good signature of FULLY/s,
    );
    expectSound(dir);
  });

  test('is kept after a conflict, by either tool', async () => {
    const { dir, reference } = await expectAsGit(tagged(CONFLICTING), ['v1'], { theirs: 'v1' });
    for (const twin of [dir, reference]) git(twin, 'checkout', 'topic', '--', 'both');
    shell(dir, 'git merge --continue');
    await inRepository(reference, continueMerge);
    expect(git(reference, 'cat-file', 'commit', 'HEAD')).toContain('\nmergetag object ');
    expect(git(reference, 'rev-parse', 'HEAD')).toBe(git(dir, 'rev-parse', 'HEAD'));
  });

  test('is merged although the program that would check it is missing', async () => {
    const dir = build(tagged(CLEAN));
    git(dir, 'config', 'gpg.program', '/nonexistent/gpg');
    expect(await plaitMerge(dir, { theirs: 'v1' })).toMatchObject({ outcome: 'merged' });
  });
});
