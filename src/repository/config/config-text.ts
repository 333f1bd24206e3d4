// Edits a file of git settings line by line, so that everything else in it stays as it was.
import { type ConfigEntry, canonicalKey, scanConfigFile } from './config-file.js';

interface Line {
  /** With its ending, and the lines that continue it. A header and a setting on one line count as two. */
  readonly text: string;
  /** Such as `merge` or `mergetool.plait`. */
  readonly section: string;
  /** Undefined for a blank line or a comment. */
  readonly entry?: ConfigEntry;
}

/** Turns a setting that `plait setup` replaced into a comment, so that `--remove` can bring it back. */
const SHELVED = '\t# before plait setup:';
const BLANK_OR_COMMENT = /^[ \t\r]*(?:[#;][^\n]*)?(?:\n|$)/;

function splitLines(text: string, path: string): Line[] {
  const lines: Line[] = [];
  let at = 0;
  const addCommentsUpTo = (end: number): void => {
    const section = lines.at(-1)?.section ?? '';
    for (const line of text.slice(at, end).match(/[^\n]*\n|[^\n]+/g) ?? []) lines.push({ text: line, section });
  };
  for (const entry of scanConfigFile(text, path)) {
    const start = at + text.slice(at, entry.start).replace(/[ \t]+$/, '').length;
    addCommentsUpTo(start);
    const rest = text.slice(entry.end);
    at = entry.end + (rest.startsWith(SHELVED) ? 0 : (BLANK_OR_COMMENT.exec(rest)?.[0].length ?? 0));
    lines.push({ text: text.slice(start, at), section: entry.section, entry });
  }
  addCommentsUpTo(text.length);
  return lines;
}

function isHeader({ entry }: Line): boolean {
  return entry !== undefined && entry.setting === undefined;
}

function setsKey(key: string): (line: Line) => boolean {
  return ({ entry }) => entry?.setting?.key === canonicalKey(key);
}

function splitKey(key: string): [section: string, name: string] {
  return [key.slice(0, key.lastIndexOf('.')), key.slice(key.lastIndexOf('.') + 1)];
}

function quote(value: string): string {
  const escaped = value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n');
  return /[#;\t]|\s\s|^\s|\s$/.test(value) ? `"${escaped}"` : escaped;
}

/** The text of one file of settings, without those that it includes. Each edit gives a new one. */
export class ConfigText {
  private readonly lines: readonly Line[];

  /** Throws `bad-config`, naming `path`, if git could not read the text. */
  constructor(
    readonly text: string,
    private readonly path: string,
  ) {
    this.lines = splitLines(text, path);
  }

  get(key: string): string | undefined {
    const setting = this.lines.findLast(setsKey(key))?.entry?.setting;
    return setting && (setting.value ?? 'true');
  }

  /** With `shelve`, a value that is replaced stays in the file as a comment. */
  with(key: string, value: string, shelve: boolean): ConfigText {
    if (/[^\n]$/.test(this.text)) return this.joined([this.text, '\n']).with(key, value, shelve);
    const [section, name] = splitKey(key);
    const setting = `\t${name} = ${quote(value)}\n`;
    const isOld = setsKey(key);
    const lastOld = this.lines.findLastIndex(isOld);
    const at = lastOld >= 0 ? lastOld : this.lines.findLastIndex((line) => line.entry?.section === section);
    if (at < 0) return this.joined([this.text, `[${section.replace(/\.(.+)/, ' "$1"')}]\n`, setting]);
    const replaced = (line: Line): string => (shelve ? SHELVED + line.text.replace(/\\\r?\n/g, '') : '');
    return this.joined(
      this.lines.flatMap((line, index) => [isOld(line) ? replaced(line) : line.text, index === at ? setting : '']),
    );
  }

  /** Brings back what the setting replaced, and drops a section that this leaves empty. */
  without(key: string): ConfigText {
    const at = this.lines.findLastIndex(setsKey(key));
    if (at < 0) return this;
    const [before, after] = [this.lines[at - 1], this.lines.at(at + 1)];
    const isAlone = isHeader(before) && !/[#;]/.test(before.text) && (!after || isHeader(after));
    const [section, name] = splitKey(key);
    const shelved = new RegExp(`^${SHELVED}(?=\\s*${name}\\b)`, 'i');
    const rest = this.lines.toSpliced(isAlone ? at - 1 : at, isAlone ? 2 : 1);
    return this.joined(rest.map((line) => (line.section === section ? line.text.replace(shelved, '') : line.text)));
  }

  private joined(pieces: readonly string[]): ConfigText {
    return new ConfigText(pieces.join(''), this.path);
  }
}
