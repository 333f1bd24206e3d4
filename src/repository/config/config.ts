import { PlaitError } from '../../errors.js';
import { canonicalKey, type Setting } from './config-file.js';

const UNITS: Record<string, number> = { '': 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

function parseInteger(text: string): number | undefined {
  const [, sign, digits, unit] = /^\s*([-+]?)(0x[0-9a-f]+|0[0-7]*|[1-9]\d*)([kmg]?)$/.exec(text.toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  return Number(digits.replace(/^0(?=\d)/, '0o')) * UNITS[unit] * (sign === '-' ? -1 : 1);
}

/** Undefined if the text is not one of git's booleans. */
export function parseBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on)$/i.test(text)) return true;
  if (/^(false|no|off|)$/i.test(text)) return false;
  const number = parseInteger(text);
  return number === undefined ? undefined : number !== 0;
}

export function badSetting(key: string, value: string, expected: string): PlaitError {
  const advice = "Correct it; 'git config --list --show-origin' shows where it is set.";
  return new PlaitError('bad-config', `The setting ${key} is '${value}', but must be ${expected}. ${advice}`);
}

/** Git's settings. In a key such as `merge.conflictStyle`, the section and the name may be in any case. */
export class Config {
  private readonly values = new Map<string, string[]>();

  /** Later settings override earlier ones. */
  constructor(
    readonly settings: readonly Setting[],
    readonly expandPath: (key: string, path: string) => string = (_, path) => path,
  ) {
    for (const { key, value = 'true' } of settings) {
      if (!this.values.get(key)?.push(value)) this.values.set(key, [value]);
    }
  }

  get(key: string): string | undefined {
    return this.getAll(key).at(-1);
  }

  /** Of several names for one setting, the one that was set last. */
  lastKeyOf(aliases: readonly string[]): string | undefined {
    const keys = aliases.map(canonicalKey);
    const last = this.settings.findLast(({ key }) => keys.includes(key));
    return last && aliases[keys.indexOf(last.key)];
  }

  getAll(key: string): readonly string[] {
    return this.values.get(canonicalKey(key)) ?? [];
  }

  /** The keys that are set, with section and name in lower case. */
  keys(): string[] {
    return [...this.values.keys()];
  }

  /** Throws `bad-config` for a value that git would reject, as do the other typed readers. */
  boolean(key: string): boolean | undefined {
    return this.booleanOr(key, []);
  }

  /** For keys such as `merge.ff` and `core.autocrlf`: one of `words` (given in lower case), or else a boolean. */
  booleanOr<Word extends string>(key: string, words: readonly Word[]): Word | boolean | undefined {
    const text = this.get(key);
    if (text === undefined) return undefined;
    const value = words.find((word) => word === text.toLowerCase()) ?? parseBoolean(text);
    if (value === undefined) throw badSetting(key, text, [...words, 'true or false'].join(', '));
    return value;
  }

  integer(key: string): number | undefined {
    const text = this.get(key);
    if (text === undefined) return undefined;
    const value = parseInteger(text);
    if (value === undefined) throw badSetting(key, text, 'a whole number');
    return value;
  }

  /** With a leading `~`, `~user` or `%(prefix)` expanded. */
  path(key: string): string | undefined {
    const text = this.get(key);
    return text && this.expandPath(key, text);
  }
}
