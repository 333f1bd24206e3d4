import type { Side } from 'plait-merge';
import { commitOf } from '../state/commits.js';
import { printable, shorten, widthOf } from '../state/display-text.js';
import type { State } from '../state/state.js';
import { dim, plain, type Row } from './style.js';

const VERBS = { has: '', reverts: 'reverts ', lacks: 'lacks ' };
const LEAST_SUBJECT_COLUMNS = 16;

/** The author and date, where a side's title has room for them. The row below is then all the subject's. */
export function creditInTitle(state: State, side: Side, room: number): Row {
  const commit = commitOf(state, side);
  if (!commit || 'absence' in commit) return [];
  const credit = ` · ${printable(commit.author.name)}, ${commit.date.slice(0, 10)}`;
  return widthOf(credit) <= room ? [dim(credit)] : [];
}

/** The subject, author and date of the commit behind a side. Where room is short, the author has only a first name. */
export function commitRow(state: State, side: Side, width: number, hasCredit = true): Row {
  const commit = commitOf(state, side) ?? { absence: '…' };
  if ('absence' in commit) return [dim(shorten(printable(commit.absence), Math.max(1, width)))];
  const [verb, subject, name] = [VERBS[commit.relation], printable(commit.subject), printable(commit.author.name)];
  if (!hasCredit) return [dim(verb), plain(subject)];
  const credits = [name, shorten(name.split(' ')[0], 12)].map((name) => ` · ${name}, ${commit.date.slice(0, 10)}`);
  const roomBeside = (credit: string): number => width - verb.length - widthOf(credit);
  const credit = roomBeside(credits[0]) >= widthOf(subject) ? credits[0] : credits[1];
  return [dim(verb), plain(shorten(subject, Math.max(LEAST_SUBJECT_COLUMNS, roomBeside(credit)))), dim(credit)];
}
