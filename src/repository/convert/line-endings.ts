// Conversion between the repository's line endings and the work tree's, as gitattributes(5) describes it.

import type { PathAttributes } from '../attributes/attributes.js';
import type { Config } from '../config/config.js';

const CR = 0x0d;
const LF = 0x0a;
const END_OF_FILE = 0x1a;
/** Backspace, tab, form feed and escape. */
const PRINTABLE_CONTROLS: readonly number[] = [0x08, 0x09, 0x0c, 0x1b];

/** How a path is converted. A path that never is has no such rule. */
export interface EndingRule {
  /** Converts only what looks like text, and leaves alone a file that was committed with CRLF. */
  readonly guess: boolean;
  /** Whether the work tree gets CRLF. The repository gets LF either way. */
  readonly crlf: boolean;
}

export function endingRule(attributes: PathAttributes, config: Config, onWindows: boolean): EndingRule | undefined {
  const known = (value: unknown) => [true, false, 'auto', 'input'].includes(value as string);
  const text = [attributes.get('text'), attributes.get('crlf')].find(known);
  if (text === false) return undefined;
  const eol = attributes.get('eol');
  if (eol === 'lf' || eol === 'crlf') return { guess: text === 'auto', crlf: eol === 'crlf' };
  if (text === 'input') return { guess: false, crlf: false };
  const automatic = config.booleanOr('core.autocrlf', ['input']);
  if (automatic) return { guess: text !== true, crlf: automatic === true };
  if (text === undefined) return undefined;
  const setting = config.get('core.eol')?.toLowerCase();
  return { guess: text === 'auto', crlf: setting === 'crlf' || (setting !== 'lf' && onWindows) };
}

interface EndingCounts {
  readonly crlfs: number;
  readonly bareLfs: number;
  readonly looksLikeText: boolean;
}

function countEndings(content: Uint8Array): EndingCounts {
  let crlfs = 0;
  let bareLfs = 0;
  let controls = content.at(-1) === END_OF_FILE ? -1 : 0;
  let printable = 0;
  let hasNulOrBareCr = false;
  for (let at = 0; at < content.length; at++) {
    const byte = content[at];
    if (byte === LF) bareLfs++;
    else if (byte === CR && content[at + 1] === LF) {
      crlfs++;
      at++;
    } else if (byte === CR || byte === 0) hasNulOrBareCr = true;
    else if (byte === 0x7f || (byte < 0x20 && !PRINTABLE_CONTROLS.includes(byte))) controls++;
    else printable++;
  }
  return { crlfs, bareLfs, looksLikeText: !hasNulOrBareCr && controls <= printable >> 7 };
}

export function toWorkTreeEndings(content: Uint8Array, rule: EndingRule | undefined): Uint8Array {
  if (!rule?.crlf) return content;
  const { crlfs, bareLfs, looksLikeText } = countEndings(content);
  if (bareLfs === 0 || (rule.guess && (crlfs > 0 || !looksLikeText))) return content;
  const converted = new Uint8Array(content.length + bareLfs);
  for (let from = 0, to = 0; from < content.length; from++) {
    if (content[from] === LF && content[from - 1] !== CR) converted[to++] = CR;
    converted[to++] = content[from];
  }
  return converted;
}

/** `committed` is the version that `content` descends from, if there is one. */
export function toRepositoryEndings(
  content: Uint8Array,
  rule: EndingRule | undefined,
  committed?: Uint8Array,
): Uint8Array {
  if (!rule) return content;
  const { crlfs, looksLikeText } = countEndings(content);
  if (crlfs === 0) return content;
  if (rule.guess) {
    const before = committed && countEndings(committed);
    if (!looksLikeText || (before?.looksLikeText && before.crlfs > 0)) return content;
  }
  return content.filter((byte, at) => byte !== CR || content[at + 1] !== LF);
}
