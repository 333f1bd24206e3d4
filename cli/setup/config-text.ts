// Edits a file of git settings line by line, so that everything else in it stays as it was.

interface Line {
  /** With its ending, and the lines that continue it. */
  readonly text: string;
  /** Such as `merge` or `mergetool.plait`. */
  readonly section: string;
  /** In lower case but for a subsection. Undefined unless the line sets something. */
  readonly key?: string;
  readonly isHeader: boolean;
}

/** Hides a setting that `plait setup` replaced, so that `--remove` can bring it back. */
const SHELVED = '\t# before plait setup:';
const HEADER = /^(?:\xef\xbb\xbf)?\s*\[([\w.-]+)(?:\s+"((?:[^"\\]|\\.)*)")?\]/;
/** A comment runs to the end of its line; elsewhere a backslash continues the line. */
const LOGICAL_LINE = /(?:[^"\\#;\n]|\\\r?[\s\S]?|"(?:[^"\\\n]|\\\r?[\s\S])*"?)*(?:[#;][^\n]*)?\n?/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', b: '\b', '\n': '', '\r\n': '' };

function parse(text: string): Line[] {
  let section = '';
  // A setting may follow a header on its line.
  const pieces = (text.match(LOGICAL_LINE) ?? []).flatMap((line) => {
    const header = HEADER.exec(line)?.[0] ?? '';
    const rest = line.slice(header.length);
    return header && (/^\s*\w/.test(rest) || rest.startsWith(SHELVED)) ? [header, rest] : line || [];
  });
  return pieces.map((text) => {
    const header = HEADER.exec(text);
    if (header) section = header[1].toLowerCase() + (header[2] === undefined ? '' : `.${header[2]}`);
    const name = /^\s*([a-z][\w-]*)/i.exec(text)?.[1];
    return { text, section, isHeader: header !== null, key: name && `${section}.${name.toLowerCase()}` };
  });
}

const print = (lines: readonly Line[]): string => lines.map(({ text }) => text).join('');

function splitKey(key: string): [section: string, name: string] {
  return [key.slice(0, key.lastIndexOf('.')), key.slice(key.lastIndexOf('.') + 1)];
}

function valueIn({ text }: Line): string {
  const written = /=\s*((?:[^"\\#;]|\\[\s\S]|"(?:[^"\\]|\\[\s\S])*")*)/.exec(text)?.[1].trim() ?? 'true';
  return written.replace(/\\(\r\n|[\s\S])|"/g, (_, escaped = '') => ESCAPES[escaped] ?? escaped);
}

function quote(value: string): string {
  const escaped = value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n');
  return /[#;]|\s\s|\t/.test(value) ? `"${escaped}"` : escaped;
}

export function readSetting(text: string, key: string): string | undefined {
  const line = parse(text).findLast((line) => line.key === key.toLowerCase());
  return line && valueIn(line);
}

/** With `shelve`, a value that is replaced stays in the file as a comment. */
export function withSetting(text: string, key: string, value: string, shelve: boolean): string {
  const [section, name] = splitKey(key);
  const setting = `\t${name} = ${quote(value)}\n`;
  const lines = parse(text === '' || text.endsWith('\n') ? text : `${text}\n`);
  const isOld = (line: Line): boolean => line.key === key.toLowerCase();
  const lastOld = lines.findLastIndex(isOld);
  const at =
    lastOld >= 0 ? lastOld : lines.findLastIndex((line) => line.section === section && (line.key || line.isHeader));
  if (at < 0) return `${print(lines)}[${section.replace(/\.(.+)/, ' "$1"')}]\n${setting}`;
  const kept = (line: Line): string =>
    !isOld(line) ? line.text : shelve ? SHELVED + line.text.replace(/\\\r?\n/g, '') : '';
  return lines.map((line, index) => kept(line) + (index === at ? setting : '')).join('');
}

/** Brings back what the setting replaced, and drops a section that this leaves empty. */
export function withoutSetting(text: string, key: string): string {
  const lines = parse(text);
  const at = lines.findLastIndex((line) => line.key === key.toLowerCase());
  if (at < 0) return text;
  const isAlone = lines[at - 1].isHeader && !/[#;]/.test(lines[at - 1].text) && (lines[at + 1]?.isHeader ?? true);
  const [section, name] = splitKey(key);
  const shelved = new RegExp(`^${SHELVED}(?=\\s*${name}\\b)`, 'i');
  const rest = lines.toSpliced(isAlone ? at - 1 : at, isAlone ? 2 : 1);
  return rest.map((line) => (line.section === section ? line.text.replace(shelved, '') : line.text)).join('');
}
