// Git's list of steps, one to a line: `pick 1a2b3c4 Subject`.
import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommitText } from '../../../tree/commit.js';
import { commentMark } from '../../commit/commit-message.js';
import type { Step } from '../steps/step.js';
import type { ReplayOperation } from '../types.js';
import { onlyGitGoesOn } from './sequence.js';

export interface TodoStep extends Step {
  readonly line: string;
}

/** The lines that are steps. */
export function todoLines({ config }: RepositoryParts, text = ''): string[] {
  const mark = commentMark(config);
  const lines = text.split('\n').map((line) => line.trim());
  return lines.filter((line) => line !== '' && line !== 'noop' && !line.startsWith(mark));
}

/** Refuses any line that is not the operation's own kind of step. */
export async function parseStep(parts: RepositoryParts, operation: ReplayOperation, line: string): Promise<TodoStep> {
  const [word, revision] = line.split(/\s+/);
  const action = operation === 'revert' ? 'revert' : 'pick';
  if ((word === 'p' ? 'pick' : word) !== action || !revision) throw onlyGitGoesOn(operation, `has the step '${word}'`);
  return { action, commit: (await parts.revisions.commit(revision)).id, line };
}

/** `start` is what comes before the subject, such as `pick 1a2b3c4`. */
export async function withLine({ objects }: RepositoryParts, step: Step, start: string): Promise<TodoStep> {
  return { ...step, line: `${start} ${(await readCommitText(objects, step.commit)).subject}` };
}

export function printLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
