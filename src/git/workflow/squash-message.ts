import { type Commit, readCommitText } from '../../tree/commit.js';
import { History } from '../../tree/history.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { RepositoryParts } from '../repository.js';

interface Visit extends Commit {
  readonly id: ObjectId;
  isOurs: boolean;
}

/** The commits of `theirs` that `ours` lacks, newest first. */
async function incomingCommits(history: History, ours: ObjectId, theirs: ObjectId): Promise<Visit[]> {
  const visits = new Map<ObjectId, Visit>();
  /** Oldest first. */
  const queue: Visit[] = [];

  async function reach(id: ObjectId, isOurs: boolean): Promise<void> {
    const known = visits.get(id);
    if (known && (known.isOurs || !isOurs)) return;
    const visit = known ?? { ...(await history.commit(id)), id, isOurs };
    visit.isOurs = isOurs;
    visits.set(id, visit);
    queue.splice(queue.findLastIndex(({ time }) => time < visit.time) + 1, 0, visit);
  }

  await reach(ours, true);
  await reach(theirs, false);
  const found: Visit[] = [];
  // A commit of ours that is as new as the last one found could still turn out to lead to it.
  while (queue.some(({ isOurs, time }) => !isOurs || time >= (found.at(-1)?.time ?? Number.POSITIVE_INFINITY))) {
    const visit = queue.pop() as Visit;
    if (!visit.isOurs) found.push(visit);
    for (const parent of visit.parents) await reach(parent, visit.isOurs);
  }
  return found.filter(({ isOurs }) => !isOurs);
}

/** As `git log` prints it: `Tue Nov 14 22:13:20 2023 +0100`. */
function formatDate(seconds: number, zone: string): string {
  const offset = Math.trunc(Number(zone) / 100) * 60 + (Number(zone) % 100);
  const [weekday, day, month, year, time] = new Date((seconds + offset * 60) * 1000).toUTCString().split(/,? /);
  return `${weekday} ${month} ${Number(day)} ${time} ${year} ${zone}`;
}

async function logEntry(parts: RepositoryParts, { id, parents }: Visit): Promise<string> {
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

export async function squashMessage(parts: RepositoryParts, ours: ObjectId, theirs: ObjectId): Promise<string> {
  let message = 'Squashed commit of the following:\n';
  for (const commit of await incomingCommits(await History.of(parts.objects), ours, theirs)) {
    message += await logEntry(parts, commit);
  }
  return message;
}
