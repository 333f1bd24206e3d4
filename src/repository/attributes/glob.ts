// Git's wildcards, as gitignore(5) describes them. They work on bytes, and know no braces, groups or negation, so
// general glob libraries give other answers. Matching never backtracks: patterns come from other people's commits.
import { stringFromUnits } from '../../text/bytes.js';
import { pathToBytes } from '../../tree/paths.js';

/** One byte that passes a test, or a run of bytes: within a name (`*`), of any kind, or making whole directories. */
type Step = ((byte: string) => boolean) | 'within-name' | 'anything' | 'directories';

const CLASSES: Record<string, RegExp> = {
  alnum: /[A-Za-z0-9]/,
  alpha: /[A-Za-z]/,
  blank: /[ \t]/,
  cntrl: /[^ -~\x80-\xff]/,
  digit: /[0-9]/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[ \t\r\n]/,
  upper: /[A-Z]/,
  xdigit: /[0-9A-Fa-f]/,
};

/** `**` as a whole name; stars; an escape; the start of a set; any other byte. */
const TOKEN = /(?<=^|\/)\*{2,}(?:\/|$)|\*+|\\.?|\[[!^]?|./sy;
/** A named class; or a byte, perhaps escaped, and perhaps the first of a range. */
const SET_MEMBER = /\[:([^\]]*):\]|(\\.|[^\\])(?:-(\\.|[^\\\]]))?/sy;

/** One character for each byte. */
function byteString(text: string): string {
  return /[^ -~]/.test(text) ? stringFromUnits(pathToBytes(text)) : text;
}

function matchAt(expression: RegExp, text: string, at: number): RegExpExecArray | null {
  expression.lastIndex = at;
  return expression.exec(text);
}

/** Reads the members of a set up to its `]`; undefined if it is malformed. */
function parseSet(pattern: string, start: number): { has(byte: string): boolean; end: number } | undefined {
  const tests: ((byte: string) => boolean)[] = [];
  let at = start;
  do {
    const member = matchAt(SET_MEMBER, pattern, at);
    if (!member) return undefined;
    const [whole, className, from, to = from] = member;
    if (className === undefined) {
      const [low, high] = [from.slice(-1), to.slice(-1)];
      tests.push((byte) => byte === low || (byte > low && byte <= high));
    } else if (Object.hasOwn(CLASSES, className)) tests.push((byte) => CLASSES[className].test(byte));
    else return undefined;
    at += whole.length;
  } while (pattern[at] !== ']');
  return { has: (byte) => tests.some((test) => test(byte)), end: at + 1 };
}

function parseSteps(pattern: string, ignoreCase: boolean): Step[] | undefined {
  const inAnyCase = (test: (byte: string) => boolean) => (byte: string) =>
    test(byte) || (ignoreCase && /[A-Za-z]/.test(byte) && (test(byte.toLowerCase()) || test(byte.toUpperCase())));
  const steps: Step[] = [];
  for (let at = 0; at < pattern.length; ) {
    const token = matchAt(TOKEN, pattern, at)?.[0] ?? '';
    const startsName = at === 0 || pattern[at - 1] === '/';
    at += token.length;
    if (token === '\\') return undefined;
    if (token[0] === '[') {
      const set = parseSet(pattern, at);
      if (!set) return undefined;
      const has = inAnyCase(set.has);
      steps.push((byte) => byte !== '/' && has(byte) === (token === '['));
      at = set.end;
    } else if (token[0] !== '*') {
      steps.push(token === '?' ? (byte) => byte !== '/' : inAnyCase((byte) => byte === token.slice(-1)));
    } else if (token.endsWith('/')) steps.push('directories');
    else steps.push(startsName && token.length > 1 && at === pattern.length ? 'anything' : 'within-name');
  }
  return steps;
}

/** Given the places in `text` where a step may start, in order, gives those where it may end. */
function advance(step: Step, text: string, starts: readonly number[]): number[] {
  if (typeof step === 'function') return starts.filter((at) => at < text.length && step(text[at])).map((at) => at + 1);
  const ends: number[] = [];
  for (let at = starts[0], next = 0; at <= text.length; at++) {
    const isStart = at === starts[next];
    if (isStart) next++;
    const followsSlash = text[at - 1] === '/';
    const continuesName = ends.at(-1) === at - 1 && !followsSlash;
    if (isStart || step === 'anything' || (step === 'directories' ? followsSlash : continuesName)) ends.push(at);
  }
  return ends;
}

/** A test of whole paths, in which only `**` crosses a slash. A malformed pattern matches nothing. */
export function compileGlob(pattern: string, { ignoreCase = false } = {}): (path: string) => boolean {
  const steps = parseSteps(byteString(pattern), ignoreCase);
  if (!steps) return () => false;
  // Most patterns end in plain text, such as an extension, which rules out most paths at once.
  const ending = ignoreCase ? '' : (/(?<![\w.-])[\w.-]*$/.exec(pattern)?.[0] ?? '');
  return (path) => {
    if (!path.endsWith(ending)) return false;
    const text = byteString(path);
    let places = [0];
    for (const step of steps) {
      places = advance(step, text, places);
      if (places.length === 0) return false;
    }
    return places.at(-1) === text.length;
  };
}
