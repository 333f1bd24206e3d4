import type { Versions } from '../../diff3/versions.js';
import { indentOf } from '../../resolve/lexical/lines.js';
import type { Part } from '../part.js';
import type { Finding, Mark } from './findings.js';
import { atomsOf } from './tokens.js';

/** Lines are searched this far for their start, so that a minified file does not take quadratic time. */
const MAX_LINE_LENGTH = 2000;

/** The text of a part's first line, up to the part. */
export function textBefore({ source, start }: Part): string {
  const before = source.slice(Math.max(0, start - MAX_LINE_LENGTH), start);
  return before.slice(before.lastIndexOf('\n') + 1);
}

/** The indentation of the line on which a part starts. */
export function indentAt(part: Part): string {
  return indentOf(textBefore(part));
}

/** The merged text as it grows, and what was found on the way. */
export class Output {
  text = '';
  readonly marks: Mark[] = [];
  /** The base's parts that could not be merged. Their lines may conflict far from where the result has their mark. */
  readonly unmerged: Part[] = [];
  /** The new places of moved code that have been written. */
  readonly followed = new Set<Part>();
  /** The indentation of the line being written. */
  indent = '';

  /** `moves` gives, for a part that one side moved, its three versions. */
  constructor(readonly moves: Map<Part, Versions<Part>> = new Map()) {}

  write(text: string): void {
    const lineStart = text.lastIndexOf('\n') + 1;
    if (lineStart > 0) this.indent = indentOf(text.slice(lineStart));
    this.text += text;
  }

  /** Notes a finding about the text from `start` to here. */
  mark(finding: Finding, start = this.text.length): void {
    this.marks.push({ finding, start, end: this.text.length });
  }

  /** True if a part has in it the new place of moved code. */
  holdsMove({ source, start, end }: Part): boolean {
    if (this.moves.size === 0) return false;
    return [...this.moves.keys()].some(
      (moved) => start <= moved.start && moved.end <= end && moved.source === source && !this.followed.has(moved),
    );
  }

  /** Writes a part, and indents its further lines as its first now is. The lines of a string stay as they are. */
  copy(part: Part): void {
    const [from, to, { text, source }] = [indentAt(part), this.indent, part];
    if (from === to || !text.includes('\n')) {
      this.write(text);
      return;
    }
    const start = this.text.length;
    const strings = atomsOf(part).filter(
      (atom) => !atom.isComment && atom.type !== 'jsx_text' && atom.text.includes('\n'),
    );
    const shift = (lines: string): string =>
      lines.replace(/\n(?!\r?\n)([ \t]*)/g, (_, indent) => `\n${reindent(indent, from, to)}`);
    let done = part.start;
    for (const string of strings) {
      this.write(shift(source.slice(done, string.start)) + string.text);
      done = string.end;
    }
    this.write(shift(source.slice(done, part.end)));
    if (strings.length > 0) this.mark('indented', start);
  }
}

/** An indentation inside a block whose own indentation changed. */
export function reindent(indent: string, from: string, to: string): string {
  if (!indent.startsWith(from)) return indent;
  const deeper = indent.slice(from.length);
  // A block that went from tabs to spaces, or back, takes its inner levels along.
  if (/^\t+$/.test(from) && /^ +$/.test(to) && to.length % from.length === 0)
    return to + deeper.replaceAll('\t', ' '.repeat(to.length / from.length));
  if (/^ +$/.test(from) && /^\t+$/.test(to) && from.length % to.length === 0)
    return to + deeper.replaceAll(' '.repeat(from.length / to.length), '\t');
  return to + deeper;
}
