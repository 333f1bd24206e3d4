import { compileGlob } from '../../repository/attributes/glob.js';
import type { Config } from '../../repository/config/config.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { readCommitText } from '../../tree/commit.js';
import type { MergeRequest } from './compute-merge.js';
import { incomingCommits } from './incoming-commits.js';

const USUAL_LOG_LENGTH = 20;

function defaultMessage(config: Config, { head: { branch }, incoming: { description, tag } }: MergeRequest): string {
  const configured = config.getAll('merge.suppressDest');
  // An empty value clears the list.
  const unnamed = configured.length > 0 ? configured.slice(configured.lastIndexOf('') + 1) : ['main', 'master'];
  const into = unnamed.some((pattern) => compileGlob(pattern, { ignoreCase: false })(branch)) ? '' : ` into ${branch}`;
  return `Merge ${description}${into}${tag?.message ? `\n\n${tag.message.trimEnd()}` : ''}`;
}

/** What `git branch --edit-description` stored for the merged branch, if `merge.branchdesc` asks for it. */
function branchDescription(config: Config, { incoming }: MergeRequest): string[] {
  const branch = config.boolean('merge.branchdesc') && /^branch '(.+)'$/.exec(incoming.description)?.[1];
  const text = branch && config.get(`branch.${branch}.description`)?.trimEnd();
  return text ? text.split('\n').map((line) => `: ${line}`) : [];
}

/** The paragraph that `--log` adds. */
async function shortLog({ objects, config }: RepositoryParts, request: MergeRequest): Promise<string> {
  const { head, incoming, options } = request;
  const limit = options.log === true ? USUAL_LOG_LENGTH : options.log;
  if (!limit || !head.id) return '';
  const commits = (await incomingCommits(objects, head.id, incoming.id)).filter(({ parents }) => parents.length < 2);
  const lines = branchDescription(config, request);
  for (const { id } of commits.slice(0, limit)) lines.push((await readCommitText(objects, id)).subject || id);
  const isCut = commits.length > limit;
  if (isCut) lines.push('...');
  const source = incoming.description.replace(/^(?:remote-tracking )?branch /, '').replace(/^'(.*)'$/, '$1');
  return [`\n\n* ${source}:${isCut ? ` (${commits.length} commits)` : ''}`, ...lines].join('\n  ');
}

/** The message of the merge commit, before hooks and the editor see it. */
export async function mergeMessage(parts: RepositoryParts, request: MergeRequest): Promise<string> {
  const message = request.options.message ?? defaultMessage(parts.config, request);
  const log = await shortLog(parts, request);
  return log ? message.trimEnd() + log : message;
}
