// Commits that are byte for byte those of isomorphic-git, so that the same call gives the same id.
import { Errors, getConfig } from 'isomorphic-git';
import type { Signature } from '../repository/config/identity.js';
import type { RepositoryParts } from '../repository/repository.js';
import { type NewCommit, printCommit } from '../repository/write-commit.js';
import type { ObjectId } from '../tree/object-store.js';
import { pathFromBytes } from '../tree/paths.js';
import type { MergeArguments } from './types.js';

export type People = Record<'author' | 'committer', Signature>;

function signatureOf(parts: RepositoryParts, role: keyof People, given: Partial<Signature>): Signature {
  const { name = '', email = '', timestamp = Date.now() / 1000 } = given;
  const checked = parts.identity.signature(role, { ...given, name, email, timestamp: Math.floor(timestamp) });
  // Git would also trim punctuation such as a comma from the ends.
  return { ...checked, name: name.replace(/[\0\n<>]/g, ''), email: email.replace(/[\0\n<>]/g, '') };
}

function definedFields(person: MergeArguments['author']): Partial<Signature> {
  return Object.fromEntries(Object.entries(person ?? {}).filter(([, value]) => value !== undefined));
}

/** From the arguments and the repository's own settings alone; undefined if they give no name. */
export async function readPeople(
  parts: RepositoryParts,
  args: Pick<MergeArguments, 'fs' | 'author' | 'committer'>,
): Promise<People | undefined> {
  const setting = (path: string) => getConfig({ fs: args.fs, gitdir: parts.commonDir, path });
  const given = { name: await setting('user.name'), email: await setting('user.email'), ...definedFields(args.author) };
  if (!given.name) return undefined;
  const author = signatureOf(parts, 'author', given);
  if (args.committer?.name === '') throw new Errors.MissingNameError('committer');
  return { author, committer: signatureOf(parts, 'committer', { ...author, ...definedFields(args.committer) }) };
}

/** No carriage returns, and no empty lines around the text. */
function tidy(text: string): string {
  return `${text.replaceAll('\r', '').replace(/^\n+|(?<!\n)\n+$/g, '')}\n`;
}

/** Signs the commit if asked to, and writes it unless this is a dry run. */
export async function makeCommit(
  parts: RepositoryParts,
  draft: NewCommit,
  args: Pick<MergeArguments, 'onSign' | 'signingKey' | 'dryRun'>,
): Promise<ObjectId> {
  const { onSign, signingKey, dryRun } = args;
  let commit = { ...draft, message: tidy(draft.message) };
  if (signingKey && onSign) {
    const { signature } = await onSign({ payload: pathFromBytes(printCommit(commit)), secretKey: signingKey });
    commit = { ...commit, signature: tidy(signature) };
  }
  const object = { type: 'commit', content: printCommit(commit) } as const;
  return dryRun ? parts.objects.hash(object) : parts.objects.write(object);
}
