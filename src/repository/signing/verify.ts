import { badSetting, type Config } from '../config/config.js';
import { resolvePath } from '../fs/locations.js';
import { programDirectory } from '../programs/environment.js';
import type { RepositoryParts } from '../repository.js';
import { formatOfSignature, type SignedText } from './signed-objects.js';
import { programFor, runForText, type TextOutput, withTemporaryFile } from './signing-program.js';

/** As in `gpg.minTrustLevel`, from the least to the most. */
const TRUST_LEVELS = ['undefined', 'never', 'marginal', 'fully', 'ultimate'];

export interface Verification {
  /** What is wrong, completing "it has …". Undefined for a good signature, however little its key is trusted. */
  readonly fault: string | undefined;
  readonly signer?: string;
  /** One of the levels of `gpg.minTrustLevel`. */
  readonly trust?: string;
  /** What the program has to say to people. */
  readonly report: string;
}

/** Runs the verifying program. */
type Run = (args: readonly string[], input?: string) => Promise<TextOutput>;

const UNCHECKABLE = 'a signature that could not be checked';
/** The status lines of gpg and gpgsm, of which there is one for each signature. */
const GPG_FAULTS: Record<string, string | undefined> = {
  GOODSIG: undefined,
  BADSIG: 'a bad signature',
  EXPSIG: 'a signature that has expired',
  EXPKEYSIG: 'a signature by a key that has expired',
  REVKEYSIG: 'a signature by a key that was revoked',
  ERRSIG: UNCHECKABLE,
};
const GPG_VERDICT = new RegExp(`^\\[GNUPG:\\] (${Object.keys(GPG_FAULTS).join('|')}) \\S+ ?(.*)`, 'gm');

export function isTrusted(config: Config, { trust = 'undefined' }: Verification): boolean {
  const least = config.get('gpg.minTrustLevel') ?? 'marginal';
  const needed = TRUST_LEVELS.indexOf(least.toLowerCase());
  if (needed === -1) throw badSetting('gpg.minTrustLevel', least, `one of ${TRUST_LEVELS.join(', ')}`);
  return TRUST_LEVELS.indexOf(trust) >= needed;
}

function readGpgOutput({ status, stdout, stderr: report }: TextOutput): Verification {
  const verdicts = [...stdout.matchAll(GPG_VERDICT)];
  // With several signatures, there is no telling whose trust a line gives.
  if (verdicts.length !== 1) return { fault: UNCHECKABLE, report };
  const [, verdict, signer] = verdicts[0];
  const fault = GPG_FAULTS[verdict] ?? (status === 0 ? undefined : UNCHECKABLE);
  return { fault, signer, trust: /^\[GNUPG:\] TRUST_([A-Z]+)/m.exec(stdout)?.[1].toLowerCase(), report };
}

/** A key counts if it was valid when the object was made. ssh-keygen takes that moment in local time. */
function verifyTime(payload: string): string[] {
  const [header] = payload.split('\n\n', 1);
  const date = new Date(1000 * Number(/^(?:committer|tagger) [^\n]*> (\d+)/m.exec(header)?.[1]));
  if (!(date.getTime() > 0 && date.getFullYear() < 10_000)) return [];
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return [`-Overify-time=${local.toISOString().slice(0, 19).replace(/\D/g, '')}`];
}

async function revocations(parts: RepositoryParts): Promise<string[]> {
  const path = parts.config.path('gpg.ssh.revocationFile');
  return path && (await parts.files.stat(resolvePath(programDirectory(parts), path))) ? ['-r', path] : [];
}

async function verifyWithSsh(parts: RepositoryParts, run: Run, payload: string, file: string): Promise<Verification> {
  const allowed = parts.config.path('gpg.ssh.allowedSignersFile');
  if (!allowed)
    return { fault: 'an ssh signature, which cannot be checked without gpg.ssh.allowedSignersFile', report: '' };
  const signature = ['-s', file, ...verifyTime(payload)];
  const found = await run(['-Y', 'find-principals', '-f', allowed, ...signature]);
  const principals = found.status === 0 ? found.stdout.split('\n').filter(Boolean) : [];
  if (principals.length === 0) {
    const { status, stdout, stderr } = await run(['-Y', 'check-novalidate', '-n', 'git', ...signature], payload);
    const fault =
      status === 0 ? 'a signature by a key that gpg.ssh.allowedSignersFile does not allow' : GPG_FAULTS.BADSIG;
    return { fault, report: stdout + stderr + found.stderr };
  }
  let report = '';
  for (const signer of principals) {
    const args = [
      '-Y',
      'verify',
      '-n',
      'git',
      '-f',
      allowed,
      '-I',
      signer,
      ...signature,
      ...(await revocations(parts)),
    ];
    const { status, stdout, stderr } = await run(args, payload);
    report = stdout + stderr;
    if (status === 0 && stdout.startsWith('Good')) return { fault: undefined, signer, trust: 'fully', report };
  }
  return { fault: GPG_FAULTS.BADSIG, report };
}

/** Checks a signature with the program for its kind, whatever `gpg.format` says. Rejects if that cannot run. */
export async function verifySignature(
  parts: RepositoryParts,
  { payload, signature }: SignedText,
  signal: AbortSignal | undefined,
): Promise<Verification> {
  const format = formatOfSignature(signature);
  if (!format) return { fault: 'a signature of an unknown kind', report: '' };
  const run: Run = (args, input) => runForText(parts, [programFor(parts.config, format), ...args], { input, signal });
  return withTemporaryFile(parts, signature, async (file) => {
    if (format === 'ssh') return verifyWithSsh(parts, run, payload, file);
    const longIds = format === 'openpgp' ? ['--keyid-format=long'] : [];
    return readGpgOutput(await run([...longIds, '--status-fd=1', '--verify', file, '-'], payload));
  });
}
