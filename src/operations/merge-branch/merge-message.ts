import { compileGlob } from '../../repository/attributes/glob.js';
import type { Config } from '../../repository/config/config.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { readCommitText } from '../../tree/commit.js';
import { listCommits } from '../../tree/commit-range.js';
import { commented } from '../commit/commit-message.js';
import type { MergeRequest } from './compute-merge.js';
import type { Incoming } from './incoming.js';
import { describeOrigins, paragraphHeading } from './merge-title.js';

const USUAL_LOG_LENGTH = 20;

function title(config: Config, { head, incoming, options }: MergeRequest): string {
  const branch = options.intoName ?? head.branch;
  const configured = config.getAll('merge.suppressDest');
  // An empty value clears the list.
  const unnamed = configured.length > 0 ? configured.slice(configured.lastIndexOf('') + 1) : ['main', 'master'];
  const into = unnamed.some((pattern) => compileGlob(pattern, { ignoreCase: false })(branch)) ? '' : ` into ${branch}`;
  return `Merge ${describeOrigins(incoming)}${into}`;
}

/** The messages of the merged tags. If there are several, a comment heads each. */
async function tagParagraphs(parts: RepositoryParts, { incoming, options }: MergeRequest): Promise<string[]> {
  const tags = incoming.flatMap(({ tag, ...origin }) => (tag ? { origin, text: tag.text } : []));
  const paragraphs: string[] = [];
  for (const { origin, text } of tags) {
    const { tagMessage } = await import('./signatures.js');
    const heading = tags.length > 1 ? commented(parts.config, [paragraphHeading(origin)]) : '';
    paragraphs.push((heading + (await tagMessage(parts, text, options.signal))).trimEnd());
  }
  return paragraphs.filter(Boolean);
}

/** What `git branch --edit-description` stored for the merged branch, if `merge.branchdesc` asks for it. */
function branchDescription(config: Config, { ref = '', source }: Incoming): string[] {
  const branch = source === '.' && config.boolean('merge.branchdesc') && /^branch '(.+)'$/.exec(ref)?.[1];
  const text = branch && config.get(`branch.${branch}.description`)?.trimEnd();
  return text ? text.split('\n').map((line) => `: ${line}`) : [];
}

/** The paragraphs that `--log` adds. */
async function shortLogs({ objects, config }: RepositoryParts, request: MergeRequest): Promise<string[]> {
  const { head, options } = request;
  const limit = options.log === true ? USUAL_LOG_LENGTH : options.log;
  if (!limit || !head.id) return [];
  const paragraphs: string[] = [];
  for (const incoming of request.incoming) {
    const commits = (await listCommits(objects, { include: [incoming.id], exclude: [head.id] })).filter(
      ({ parents }) => parents.length < 2,
    );
    const lines = branchDescription(config, incoming);
    for (const { id } of commits.slice(0, limit)) lines.push((await readCommitText(objects, id)).subject || id);
    const isCut = commits.length > limit;
    if (isCut) lines.push('...');
    const count = isCut ? ` (${commits.length} commits)` : '';
    paragraphs.push([`* ${paragraphHeading(incoming)}:${count}`, ...lines].join('\n  '));
  }
  return paragraphs;
}

/** The message of the merge commit, before hooks and the editor see it. */
export async function mergeMessage(parts: RepositoryParts, request: MergeRequest): Promise<string> {
  const { message } = request.options;
  const logs = await shortLogs(parts, request);
  if (message !== undefined && logs.length === 0) return message;
  const start = message?.trimEnd() ?? title(parts.config, request);
  return [start, ...(await tagParagraphs(parts, request)), ...logs].join('\n\n');
}
