import type { Side } from 'plait-merge';
import { commitOf } from '../state/commits.js';
import { printable, shorten, widthOf } from '../state/display-text.js';
import type { State } from '../state/state.js';
import { dim, plain, type Row } from './style.js';

const VERBS = { has: '', reverts: 'reverts ', lacks: 'lacks ' };
const LEAST_SUBJECT_COLUMNS = 16;

/** The subject, author and date of the commit behind a side. Where room is short, the author has only a first name. */
export function commitRow(state: State, side: Side, width: number): Row {
  const commit = commitOf(state, side) ?? { absence: '…' };
  if ('absence' in commit) return [dim(shorten(printable(commit.absence), Math.max(1, width)))];
  const [verb, subject, name] = [VERBS[commit.relation], printable(commit.subject), printable(commit.author.name)];
  const credits = [name, shorten(name.split(' ')[0], 12)].map((name) => ` · ${name}, ${commit.date.slice(0, 10)}`);
  const roomBeside = (credit: string): number => width - verb.length - widthOf(credit);
  const credit = roomBeside(credits[0]) >= widthOf(subject) ? credits[0] : credits[1];
  return [dim(verb), plain(shorten(subject, Math.max(LEAST_SUBJECT_COLUMNS, roomBeside(credit)))), dim(credit)];
}
