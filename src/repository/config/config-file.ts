// The syntax of git-config(1).
import { PlaitError } from '../../errors.js';

export interface Setting {
  /** As `canonicalKey` gives it. */
  readonly key: string;
  /** Undefined for a name with no `=`, which means true. */
  readonly value: string | undefined;
}

/** A section's header or a setting, and where it stands in the text. */
export interface ConfigEntry {
  /** Such as `merge` or `mergetool.plait`. */
  readonly section: string;
  /** Undefined for a header. */
  readonly setting?: Setting;
  readonly start: number;
  readonly end: number;
}

const NOTHING = /(?:^\ufeff|[ \t\r\n]|[#;][^\n]*)+/y;
const SECTION = /\[([A-Za-z0-9.-]+)(?:[ \t]+"((?:[^"\\\n]|\\[^\n])*)")?\]/y;
const NAME = /([A-Za-z][A-Za-z0-9-]*)[ \t]*(=|(?=\r?\n|$))/y;
const VALUE_PIECE = /\\\r\n|\\.?|[^\n]/sy;
const ESCAPES = new Map(
  Object.entries({ n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\', '\n': '', '\r\n': '', '': '' }),
);

/** Section and name ignore case, but a subsection between them does not. */
export function canonicalKey(key: string): string {
  const [first, last] = [key.indexOf('.') + 1, key.lastIndexOf('.') + 1];
  return key.slice(0, first).toLowerCase() + key.slice(first, last) + key.slice(last).toLowerCase();
}

class ConfigScanner {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {}

  *entries(): Generator<ConfigEntry> {
    let section = '';
    for (this.take(NOTHING); this.at < this.text.length; this.take(NOTHING)) {
      const start = this.at;
      const header = this.take(SECTION);
      if (header) {
        const subsection = header[2]?.replace(/\\(.)/gs, '$1');
        section = header[1].toLowerCase() + (subsection === undefined ? '' : `.${subsection}`);
      }
      const setting = header ? undefined : this.setting(section);
      yield { section, setting, start, end: this.at };
    }
  }

  private setting(section: string): Setting {
    const [, name, equals] = this.take(NAME) ?? this.fail();
    return { key: (section && `${section}.`) + name.toLowerCase(), value: equals ? this.value() : undefined };
  }

  private value(): string {
    let value = '';
    let gap = '';
    let isQuoted = false;
    for (let piece = this.take(VALUE_PIECE)?.[0]; piece; piece = this.take(VALUE_PIECE)?.[0]) {
      if (!isQuoted && '#;'.includes(piece)) {
        this.take(/[^\n]*/y);
      } else if (!isQuoted && ' \t\r'.includes(piece)) {
        if (value !== '') gap += piece;
      } else {
        value += gap;
        gap = '';
        if (piece === '"') isQuoted = !isQuoted;
        else value += piece[0] === '\\' ? (ESCAPES.get(piece.slice(1)) ?? this.fail()) : piece;
      }
    }
    return isQuoted ? this.fail() : value;
  }

  private take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const match = expression.exec(this.text);
    if (match) this.at = expression.lastIndex;
    return match;
  }

  private fail(): never {
    const line = this.text.slice(0, this.at).split('\n').length;
    const message = `Line ${line} of '${this.path}' is not valid git configuration. Correct it and try again.`;
    throw new PlaitError('bad-config', message, { paths: [this.path] });
  }
}

/** `path` names the file in errors. */
export function scanConfigFile(text: string, path: string): ConfigEntry[] {
  return [...new ConfigScanner(text, path).entries()];
}

export function parseConfigFile(text: string, path: string): Setting[] {
  return scanConfigFile(text, path).flatMap(({ setting }) => setting ?? []);
}
