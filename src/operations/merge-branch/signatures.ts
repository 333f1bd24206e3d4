// The signatures on what is merged. This is loaded only for `--verify-signatures` and for annotated tags.
import { PlaitError } from '../../errors.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { splitSignedCommit, splitSignedTag } from '../../repository/signing/signed-objects.js';
import { quotedComplaint } from '../../repository/signing/signing-program.js';
import { isTrusted, verifySignature } from '../../repository/signing/verify.js';
import { signatureHeader } from '../../repository/write-commit.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import { pathFromBytes } from '../../tree/paths.js';
import { readContent } from '../../tree/read-object.js';
import { commented } from '../commit/commit-message.js';
import type { MergeRequest } from './compute-merge.js';
import type { Incoming } from './incoming.js';
import type { VerifiedSignature } from './types.js';

/** Refuses a commit unless it has a good signature by a key that is trusted enough. */
async function verifyCommit(
  parts: RepositoryParts,
  { id, label }: Incoming,
  signal: AbortSignal | undefined,
): Promise<VerifiedSignature> {
  const signed = splitSignedCommit(pathFromBytes(await readContent(parts.objects, 'commit', id)), signatureHeader(id));
  const verification = signed ? await verifySignature(parts, signed, signal) : { fault: 'no signature', report: '' };
  const { signer = '', report } = verification;
  const untrusted = `an untrusted signature: the key of ${signer} has less trust than gpg.minTrustLevel asks for`;
  const fault = verification.fault ?? (isTrusted(parts.config, verification) ? undefined : untrusted);
  if (!fault) return { commit: id, signer };
  const commit = `Commit ${await parts.revisions.abbreviate(id)} ('${label}')`;
  const advice = 'To merge it all the same, add --no-verify-signatures.';
  throw new PlaitError('unverified-signature', `${commit} has ${fault}.\n${quotedComplaint(report)}${advice}`);
}

/** As in git, a commit that HEAD already contains needs no signature. */
export async function verifySignatures(
  parts: RepositoryParts,
  { head, incoming, options }: MergeRequest,
): Promise<VerifiedSignature[]> {
  const signatures: VerifiedSignature[] = [];
  for (const commit of incoming) {
    const bases = head.id ? await findMergeBases(parts.objects, { ours: [head.id], theirs: [commit.id] }) : [];
    if (!bases.includes(commit.id)) signatures.push(await verifyCommit(parts, commit, options.signal));
  }
  return signatures;
}

/** A tag's message. As in git, a signature follows as a comment, with what the verifying program says of it. */
export async function tagMessage(
  parts: RepositoryParts,
  tag: string,
  signal: AbortSignal | undefined,
): Promise<string> {
  const signed = splitSignedTag(tag);
  const [, message = ''] = (signed?.payload ?? tag).split(/\n\n(.*)/s);
  if (!signed) return message;
  const report = await verifySignature(parts, signed, signal).then(
    ({ fault, report }) => report || (fault ? 'gpg verification failed.\n' : ''),
    (error: unknown) => {
      // Nobody asked for the check, so a program that is missing does not stop the merge.
      if (!(error instanceof PlaitError) || error.code === 'cancelled') throw error;
      return '';
    },
  );
  return `${message}\n${commented(parts.config, (signed.signature + report).trimEnd().split('\n'))}`;
}

export function isSignedTag(tag: string): boolean {
  return splitSignedTag(tag) !== undefined;
}
