// The message and the people of the commit that a step makes.
import type { Config } from '../../../repository/config/config.js';
import type { Signature } from '../../../repository/config/identity.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { NewCommit } from '../../../repository/write-commit.js';
import { readCommitText } from '../../../tree/commit.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { cleanMessage, commentMark, endsWithTrailers } from '../../commit/commit-message.js';
import { firstLine, type OriginalCommit, readOriginal } from './original-commit.js';
import type { Step, StepOptions } from './step.js';

export type Draft = Omit<NewCommit, 'tree' | 'parents'>;

/** A step with its commit read, and the parent that the commit is compared with. */
export interface LoadedStep extends Step {
  readonly original: OriginalCommit;
  readonly parent: ObjectId | undefined;
}

function withTrailer(config: Config, message: string, trailer: string): string {
  const lines = message.trimEnd().split('\n');
  if (!endsWithTrailers(config, lines)) return `${lines.join('\n')}\n\n${trailer}\n`;
  const isRepeated = lines.at(-1) === trailer && trailer.startsWith('Signed-off-by');
  return isRepeated ? message : `${[...lines, trailer].join('\n')}\n`;
}

/** As `git show --pretty=reference`: `1a2b3c4 (Subject, 2030-01-31)`. */
async function referenceTo(parts: RepositoryParts, id: ObjectId): Promise<string> {
  const { timestamp, timezoneOffset } = (await readOriginal(parts, id)).author;
  const [day] = new Date((timestamp - 60 * timezoneOffset) * 1000).toISOString().split('T');
  return `${await parts.revisions.abbreviate(id)} (${(await readCommitText(parts.objects, id)).subject}, ${day})`;
}

function revertTitle(subject: string): string {
  const reverted = /^Revert "(?!Revert ")(.*)/s.exec(subject)?.[1];
  return reverted === undefined ? `Revert "${subject}"` : `Reapply "${reverted}`;
}

async function revertMessage(parts: RepositoryParts, step: LoadedStep, options: StepOptions): Promise<string> {
  const reference = options.reference ?? parts.config.boolean('revert.reference');
  const { original, parent } = step;
  const name = async (id: ObjectId): Promise<string> => (reference ? referenceTo(parts, id) : id);
  const title = reference
    ? `${commentMark(parts.config)} *** SAY WHY WE ARE REVERTING ON THE TITLE LINE ***`
    : revertTitle(firstLine(original.message));
  const side = parent && original.parents.length > 1 ? `, reversing\nchanges made to ${await name(parent)}` : '';
  return `${title}\n\nThis reverts commit ${await name(original.id)}${side}.\n`;
}

function committerOf({ identity }: RepositoryParts, { author, committer }: StepOptions): Signature {
  return author ? identity.people({ author, committer }).committer : identity.signature('committer', committer);
}

export async function draftCommit(parts: RepositoryParts, step: LoadedStep, options: StepOptions): Promise<Draft> {
  const { config, identity } = parts;
  const { original } = step;
  const committer = committerOf(parts, options);
  const isRevert = step.action === 'revert';
  let message = isRevert ? await revertMessage(parts, step, options) : original.message;
  if (options.recordOrigin) message = withTrailer(config, message, `(cherry picked from commit ${original.id})`);
  if (options.signoff) message = withTrailer(config, message, `Signed-off-by: ${committer.name} <${committer.email}>`);
  if (isRevert)
    return { message, committer, author: identity.signature('author', options.author ?? options.committer) };
  return {
    message,
    committer,
    author: original.author,
    exactAuthor: original.exactAuthor,
    encoding: original.encoding,
  };
}

/** A message that nobody edited stays byte for byte, unless a trailer was added or `commit.cleanup` is set. */
export function tidyUnedited(config: Config, message: string, { signoff, recordOrigin }: StepOptions): string {
  const mode = config.get('commit.cleanup') ?? 'default';
  if (mode === 'verbatim' || (mode === 'default' && !signoff && !recordOrigin)) return message;
  const cleaned = cleanMessage(config, message, 'given');
  return cleaned && `${cleaned}\n`;
}
