// Throw-away keys for the real signing programs, and a small program of our own that needs none.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { run, scratchDirectory } from './run.js';

type Settings = Record<string, string>;

export const isInstalled = (program: string) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;

/** Speaks gpg's protocol. A signature is the key and a checksum, and the key's name is how far it is trusted. */
const OWN_PROGRAM = `#!/bin/sh
sum=$(cksum)
if [ "$2" = -bsau ]; then
  if [ "$3" = missing ]; then echo 'no secret key' >&2; exit 2; fi
  printf '\\n[GNUPG:] SIG_CREATED D\\n' >&2
  printf -- '-----BEGIN PGP SIGNATURE-----\\n\\n%s\\n%s\\n-----END PGP SIGNATURE-----\\n' "$3" "$sum"
  exit
fi
key=$(sed -n 3p "$4")
echo '[GNUPG:] NEWSIG'
if [ "$sum" != "$(sed -n 4p "$4")" ]; then echo "[GNUPG:] BADSIG 0123 $key"; echo "bad signature of $key" >&2; exit 1; fi
echo "[GNUPG:] GOODSIG 0123 $key"
echo "[GNUPG:] TRUST_$key 0 pgp"
echo "good signature of $key" >&2
`;

export function ownSigner(): Settings {
  const program = join(scratchDirectory(), 'sign');
  fs.writeFileSync(program, OWN_PROGRAM, { mode: 0o755 });
  return { 'gpg.program': program };
}

function succeed(program: string, home: string, args: string[], input?: string) {
  const { status, stdout, stderr } = run(program, home, args, { input });
  expect(status, stderr).toBe(0);
  return stdout;
}

function gnupgHome() {
  const home = scratchDirectory();
  vi.stubEnv('GNUPGHOME', home);
  onTestFinished(() => {
    run('gpgconf', home, ['--homedir', home, '--kill', 'all']);
    vi.unstubAllEnvs();
  });
  return home;
}

function gpgSigner(): Settings {
  succeed('gpg', gnupgHome(), ['--batch', '--passphrase=', '--quick-gen-key', 'Test <test@example.com>', 'ed25519']);
  return {};
}

function x509Signer(): Settings {
  const home = gnupgHome();
  fs.writeFileSync(join(home, 'gpgsm.conf'), 'disable-crl-checks\ndisable-dirmngr\n');
  const request = 'Key-Type: RSA\nKey-Length: 2048\nKey-Usage: sign,cert\nSerial: random\nName-DN: CN=Test\n';
  const generate = ['--batch', '--pinentry-mode=loopback', '--passphrase-fd=0', '--armor', '--gen-key', 'request'];
  fs.writeFileSync(join(home, 'request'), request);
  succeed('gpgsm', home, ['--batch', '--import'], succeed('gpgsm', home, generate, '\n'));
  const [, fingerprint] = /^fpr:+(\w+)/m.exec(succeed('gpgsm', home, ['--with-colons', '--list-keys'])) ?? [];
  fs.writeFileSync(join(home, 'trustlist.txt'), `${fingerprint} S relax\n`);
  succeed('gpgconf', home, ['--reload', 'gpg-agent']);
  return { 'gpg.format': 'x509', 'user.signingKey': fingerprint };
}

export function sshSigner(): Settings {
  const home = scratchDirectory();
  succeed('ssh-keygen', home, ['-q', '-t', 'ed25519', '-N', '', '-f', 'key']);
  fs.writeFileSync(join(home, 'allowed'), `test@example.com ${fs.readFileSync(join(home, 'key.pub'))}`);
  return { 'gpg.format': 'ssh', 'user.signingKey': `${home}/key`, 'gpg.ssh.allowedSignersFile': `${home}/allowed` };
}

/** Each makes a key, and returns the settings that sign with it and trust it. */
export const REAL_SIGNERS = { gpg: gpgSigner, gpgsm: x509Signer, 'ssh-keygen': sshSigner };
