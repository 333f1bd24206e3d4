import type { Side } from 'plait-merge';
import type { SideCommit } from '#internal';
import { memo } from '../memo.js';
import { commitOf, diffOf } from './commits.js';
import { BLANK, heading, type Page, type PageRow, text } from './page-rows.js';
import { currentFile, type State } from './state.js';

const RELATIONS = {
  has: [],
  reverts: ['This side reverts the commit.'],
  lacks: ['The base has this commit, and this side does not.'],
};

function describeFile({ before, after }: SideCommit): string {
  if (!before || !after) return `${after ? 'Added' : 'Deleted'} ${(after ?? before)?.path ?? 'the file'}`;
  return before.path === after.path ? `Changed ${after.path}` : `Renamed ${before.path} to ${after.path}`;
}

const rowsOf = memo((commit: SideCommit): PageRow[] => {
  const { id, author, date, message, relation } = commit;
  return [
    ...RELATIONS[relation].map(text),
    heading(`commit ${id}`),
    text(`${author.name} <${author.email}>, ${date}`),
    BLANK,
    ...message
      .trimEnd()
      .split(/\r?\n/)
      .map((line): PageRow => ({ kind: 'quote', text: line.replaceAll('\t', '    ') })),
    BLANK,
    heading(describeFile(commit) + (diffOf(commit) ? '' : ', which is not text')),
  ];
});

/** A commit's whole message, and its diff of this file. */
export function commitPage(state: State, side: Side): Page {
  const title = `The commit behind ${side}: ${currentFile(state).source.names[side]}`;
  const commit = commitOf(state, side) ?? { absence: 'Looking for the commit…' };
  if ('absence' in commit) return { title, rows: [BLANK, text(commit.absence)] };
  return { title, rows: rowsOf(commit), diff: diffOf(commit) };
}
