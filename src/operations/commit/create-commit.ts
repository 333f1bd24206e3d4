import { checkOptional, invalidArgument } from '../../arguments.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { type NewCommit, printCommit, writeCommit } from '../../repository/write-commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathFromBytes } from '../../tree/paths.js';

/** Whether and how a commit is signed. */
export interface SignOptions {
  /** By default true if `signingKey` or `onSign` is given, and otherwise `commit.gpgSign`. */
  readonly sign?: boolean;
  /** The key, as `git commit -S` takes it. By default `user.signingKey`. */
  readonly signingKey?: string;
  /**
   * Signs in place of the program that `gpg.format` names, as in isomorphic-git. It returns an armoured, detached
   * signature of `payload`. `secretKey` is the key, or empty if none is known.
   */
  readonly onSign?: (request: {
    payload: string;
    secretKey: string;
  }) => { signature: string } | Promise<{ signature: string }>;
}

type Signing = SignOptions & { readonly signal?: AbortSignal };

/** `owner` is what errors call the options. */
export function checkSignOptions(options: SignOptions, owner = 'options'): void {
  checkOptional(`${owner}.sign`, options.sign, 'boolean');
  checkOptional(`${owner}.signingKey`, options.signingKey, 'string');
  checkOptional(`${owner}.onSign`, options.onSign, 'function');
}

/** Whether the options themselves ask for a signature, whatever the settings say. */
export function asksToSign({ sign, signingKey, onSign }: SignOptions): boolean {
  return sign ?? (signingKey !== undefined || onSign !== undefined);
}

export function mustSign({ config }: RepositoryParts, options: SignOptions): boolean {
  return options.sign ?? (asksToSign(options) || config.boolean('commit.gpgSign') === true);
}

async function signatureFor(parts: RepositoryParts, commit: NewCommit, options: Signing): Promise<string> {
  const payload = printCommit(commit);
  const key = options.signingKey || parts.config.get('user.signingKey') || undefined;
  if (!options.onSign) {
    const { signPayload } = await import('../../repository/signing/sign.js');
    return signPayload(parts, { payload, key, committer: commit.committer, signal: options.signal });
  }
  const signature: unknown = (await options.onSign({ payload: pathFromBytes(payload), secretKey: key ?? '' }))
    ?.signature;
  if (typeof signature === 'string' && /^[^\0]+$/.test(signature.trim())) return signature.replaceAll('\r', '').trim();
  throw invalidArgument('The signature that onSign returns', 'armoured text', signature);
}

/** Writes a commit as git's commands do: marked with `i18n.commitEncoding`, and signed if it must be. Moves no ref. */
export async function createCommit(
  parts: RepositoryParts,
  draft: Omit<NewCommit, 'signature'>,
  options: Signing,
): Promise<ObjectId> {
  const commit = { encoding: parts.config.get('i18n.commitEncoding'), ...draft };
  const signature = mustSign(parts, options) ? await signatureFor(parts, commit, options) : undefined;
  return writeCommit(parts.objects, { ...commit, signature });
}
