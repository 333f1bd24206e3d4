// What is said above the result in the place of the sides: a question about the whole file, damaged markers, or a finding.
import { findingsOf, liveText } from '../file/open-file.js';
import type { Answer } from '../file/whole-file-question.js';
import { wrap } from './display-text.js';
import { lockFileAdvice } from './lock-files.js';
import { currentFile, currentQuestion, type State } from './state.js';

/** The header, the footer, the notice's title and its blank rows. */
const OTHER_ROWS = 6;
const MOST_FINDING_ROWS = 3;

export interface Notice {
  readonly title: string;
  /** Printable, and wrapped to the screen. */
  readonly lines: readonly string[];
  readonly answers: readonly Answer[];
  /** Whether each side's commit is shown below the answers. */
  readonly hasCommits: boolean;
  /** With the title. */
  readonly height: number;
}

function findingsNotice(state: State, at: number): Notice {
  const findings = findingsOf(currentFile(state));
  const lines = wrap(findings[at].message, state.size.columns - 2).slice(0, MOST_FINDING_ROWS);
  const title = `Not written yet: ${findings.length > 1 ? `problem ${at + 1} of ${findings.length}` : 'a problem'} that neither side has`;
  return { title, lines, answers: [], hasCommits: false, height: lines.length + 2 };
}

export function noticeOf(state: State): Notice | undefined {
  if (state.mode.kind === 'findings') return findingsNotice(state, state.mode.at);
  const { columns, rows } = state.size;
  const question = currentQuestion(state);
  const text = question?.explanation ?? liveText(currentFile(state).draft)?.document.damage;
  if (!text) return undefined;
  const answers = question?.answers ?? [];
  const room = rows - OTHER_ROWS - answers.length;
  const lines = [text, ...lockFileAdvice(state)].flatMap((sentence) => wrap(sentence, columns - 2)).slice(0, room);
  const hasCommits = question !== undefined && state.commits !== undefined && room - lines.length >= 8;
  const height = lines.length + answers.length + (hasCommits ? 6 : 3);
  return { title: question?.title ?? 'Damaged markers', lines, answers, hasCommits, height };
}
