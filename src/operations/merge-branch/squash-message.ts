import type { RepositoryParts } from '../../repository/repository.js';
import { readCommitText } from '../../tree/commit.js';
import { type ListedCommit, listCommits } from '../../tree/commit-range.js';
import type { ObjectId } from '../../tree/object-store.js';

/** As `git log` prints it: `Tue Nov 14 22:13:20 2023 +0100`. */
function formatDate(seconds: number, zone: string): string {
  const offset = Math.trunc(Number(zone) / 100) * 60 + (Number(zone) % 100);
  const [weekday, day, month, year, time] = new Date((seconds + offset * 60) * 1000).toUTCString().split(/,? /);
  return `${weekday} ${month} ${Number(day)} ${time} ${year} ${zone}`;
}

async function logEntry(parts: RepositoryParts, { id, parents }: ListedCommit): Promise<string> {
  const { author, message } = await readCommitText(parts.objects, id);
  const [, person = author, seconds = '0', zone = '+0000'] = /^(.*>) (\d+) ([+-]\d+)$/.exec(author) ?? [];
  const merged =
    parents.length > 1 ? await Promise.all(parents.map((parent) => parts.revisions.abbreviate(parent))) : [];
  const text = message.replace(/^\s*\n/, '').trimEnd();
  const lines = [
    `commit ${id}`,
    ...(merged.length > 0 ? [`Merge: ${merged.join(' ')}`] : []),
    `Author: ${person}`,
    `Date:   ${formatDate(Number(seconds), zone)}`,
    ...(text ? ['', ...text.split('\n').map((line) => `    ${line.trimEnd()}`)] : []),
  ];
  return `\n${lines.join('\n')}\n`;
}

export async function squashMessage(
  parts: RepositoryParts,
  ours: ObjectId,
  theirs: readonly ObjectId[],
): Promise<string> {
  let message = 'Squashed commit of the following:\n';
  for (const commit of await listCommits(parts.objects, { include: theirs, exclude: [ours] })) {
    message += await logEntry(parts, commit);
  }
  return message;
}
