// What is printed without the screen: the conflicts as text or JSON, and the next step.
import type { Operation } from 'plait-merge/git';
import type { Syntax } from 'plait-merge/syntax';
import { plural, visible } from '../../output.js';
import { type Lines, toBytes } from '../file/byte-lines.js';
import { liveText, type OpenFile, progressOf } from '../file/open-file.js';
import { suggestWith } from '../file/suggestions.js';
import { firstLines, type TextDraft } from '../file/text-draft.js';
import { mapVersions } from '../file/versions.js';
import { isAsRemembered } from '../state/remembered.js';

function textOf(lines: Lines): string {
  return toBytes(lines).toString();
}

/** Conflicts whose markers are gone are left out. */
function openConflicts(text: TextDraft, syntax: Syntax | undefined) {
  const starts = firstLines(text);
  return text.document.conflicts.flatMap((conflict, index) => {
    if (text.choices[index]) return [];
    const sections = mapVersions((version) => (conflict[version] ? textOf(conflict[version].lines) : null));
    const suggestions = suggestWith(conflict, syntax).map(({ rule, reason, lines }) => ({
      rule,
      reason,
      content: textOf(lines),
    }));
    return { line: starts[index], ...sections, suggestions };
  });
}

export function listingAsJson(files: readonly OpenFile[], operation: Operation | undefined, syntax?: Syntax): unknown {
  return {
    operation: operation ?? null,
    files: files.map(({ source, draft, warnings }) => ({
      path: source.path,
      kind: source.entry?.kind ?? 'file',
      open: progressOf(draft).open,
      problem: draft.question?.explanation ?? draft.text?.document.damage ?? null,
      conflicts: draft.text ? openConflicts(draft.text, syntax) : [],
      ...(source.remembered && { remembered: true }),
      warnings: warnings.map(({ kind, message }) => ({ kind, message })),
    })),
  };
}

function describeFile(file: OpenFile): string {
  const { draft, source } = file;
  if (isAsRemembered(file) && progressOf(draft).open === 0) return 'as you settled it before, but not staged';
  const text = liveText(draft);
  const lines = text ? firstLines(text).filter((_, index) => !text.choices[index]) : [];
  const parts = [
    draft.question?.explanation,
    text?.document.damage,
    lines.length > 0 &&
      `${plural(lines.length, 'conflict')}, at line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}`,
  ].filter(Boolean);
  return parts.join(' ') || `no conflict left, but not ${source.entry ? 'staged' : 'written'}`;
}

export function listing(files: readonly OpenFile[]): string {
  return files.map((file) => `${visible(`${file.source.path}: ${describeFile(file)}`)}\n`).join('');
}

export function describeNextStep(unmerged: number, operation: Operation | undefined): string {
  const advice = operation ? " Run 'plait resolve' in a terminal to go on." : '';
  if (unmerged > 0) return `${plural(unmerged, 'file')} still to settle.${advice}`;
  const command = operation?.continueCommand;
  return command ? `No conflict is left. To go on, run:\n  ${command}` : 'No conflict is left.';
}
