import { PlaitError } from '../../errors.js';
import type { Signature } from '../config/identity.js';
import { splitWords } from '../config/split-words.js';
import { ignoreFailure } from '../fs/failures.js';
import type { RepositoryParts } from '../repository.js';
import {
  configuredFormat,
  outputText,
  programFor,
  quotedComplaint,
  runForText,
  type TextOutput,
  withTemporaryFile,
} from './signing-program.js';

export interface SigningRequest {
  readonly payload: Uint8Array;
  /** By default `user.signingKey`. */
  readonly key: string | undefined;
  /** Names the key for gpg and gpgsm if nothing else does. */
  readonly committer: Signature;
  readonly signal: AbortSignal | undefined;
}

/** A public key that is written out, where otherwise the path of a key would be. */
const LITERAL_SSH_KEY = /^(?:key::|(?=ssh-))(.*)/s;
const KEY_COMMAND = 'gpg.ssh.defaultKeyCommand';

function signingFailed(program: string, output: TextOutput): PlaitError {
  const advice = 'Check user.signingKey and gpg.format, or commit unsigned with --no-gpg-sign.';
  return new PlaitError(
    'program-failed',
    `'${program}' did not sign the commit.\n${quotedComplaint(output.stderr)}${advice}`,
  );
}

async function signWithGpg(parts: RepositoryParts, program: string, request: SigningRequest): Promise<string> {
  const { payload, committer, signal } = request;
  const key = request.key ?? `${committer.name} <${committer.email}>`;
  const output = await runForText(parts, [program, '--status-fd=2', '-bsau', key], { input: payload, signal });
  const isSigned = output.status === 0 && /^\[GNUPG:\] SIG_CREATED /m.test(output.stderr) && output.stdout.trim();
  if (!isSigned) throw signingFailed(program, output);
  return output.stdout;
}

async function defaultSshKey(parts: RepositoryParts, signal: AbortSignal | undefined): Promise<string> {
  const command = splitWords(KEY_COMMAND, parts.config.get(KEY_COMMAND) ?? '');
  if (command.length === 0) {
    throw new PlaitError('bad-config', `Signing with ssh needs a key. Set user.signingKey or ${KEY_COMMAND}.`);
  }
  const output = await runForText(parts, command, { signal });
  const [key] = output.stdout.split('\n', 1);
  if (output.status === 0 && LITERAL_SSH_KEY.test(key)) return key;
  const advice = 'Check that it prints a public key, or set user.signingKey.';
  throw new PlaitError(
    'program-failed',
    `${KEY_COMMAND} gave no key to sign with.\n${quotedComplaint(output.stderr)}${advice}`,
  );
}

async function signWithSsh(parts: RepositoryParts, program: string, request: SigningRequest): Promise<string> {
  const { payload, signal } = request;
  const signWith = (...keyArguments: string[]): Promise<string> =>
    withTemporaryFile(parts, payload, async (path) => {
      try {
        const command = [program, '-Y', 'sign', '-n', 'git', '-f', ...keyArguments, path];
        const output = await runForText(parts, command, { signal });
        const signature = output.status === 0 && (await parts.files.read(`${path}.sig`));
        if (!signature || signature.length === 0) throw signingFailed(program, output);
        return outputText(signature);
      } finally {
        await parts.files.remove(`${path}.sig`).catch(ignoreFailure);
      }
    });
  const key = request.key ?? (await defaultSshKey(parts, signal));
  const literal = LITERAL_SSH_KEY.exec(key)?.[1];
  if (literal === undefined) return signWith(parts.config.expandPath('user.signingKey', key));
  // -U says that the private half is in the agent.
  return withTemporaryFile(parts, literal, (path) => signWith(path, '-U'));
}

/** Has the program of `gpg.format` make a detached, armoured signature. */
export function signPayload(parts: RepositoryParts, request: SigningRequest): Promise<string> {
  const format = configuredFormat(parts.config);
  return (format === 'ssh' ? signWithSsh : signWithGpg)(parts, programFor(parts.config, format), request);
}
