/** One member of an object. `head`, `value` and `tail` join to its text between the commas. */
export interface Member {
  /** Its name, decoded. */
  readonly key: string;
  /** The white space, name and colon before the value. */
  readonly head: string;
  readonly value: string;
  readonly tail: string;
}

/** A string, with the colon after it if it is a name; or a bracket, brace or comma. */
const TOKEN = /(".*?(?<!\\)(?:\\\\)*")(\s*:)?|[[\]{},]/gs;

/** True for a valid object or array. A byte order mark may come first. */
export function isJson(text: string): boolean {
  const bare = text.replace(/^(?:\ufeff|\xef\xbb\xbf)/, '');
  if (!/^\s*[[{]/.test(bare)) return false;
  try {
    JSON.parse(bare);
    return true;
  } catch {
    return false;
  }
}

/** The names in valid JSON that repeat an earlier one of the same object. */
export function duplicateKeys(json: string): string[] {
  const open: Set<string>[] = [];
  const repeated: string[] = [];
  for (const [token, name, colon] of json.matchAll(TOKEN)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const names = open[open.length - 1];
      if (names.size === names.add(JSON.parse(name)).size) repeated.push(JSON.parse(name));
    }
  }
  return repeated;
}

/** The members of a valid object whose text starts and ends with its braces. */
export function membersOf(json: string): Member[] {
  const members: Member[] = [];
  let depth = 0;
  let start = 1;
  let valueStart = 1;
  let key = '';
  for (const { 0: token, 1: name, 2: colon, index } of json.matchAll(TOKEN)) {
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    if (depth === 1 && colon) [key, valueStart] = [JSON.parse(name), index + token.length];
    if (depth > 1 || (depth === 1 && token !== ',')) continue;
    const rest = json.slice(valueStart, index).trimStart();
    const value = rest.trimEnd();
    const head = json.slice(start, index - rest.length);
    if (value) members.push({ key, head, value, tail: rest.slice(value.length) });
    start = valueStart = index + 1;
  }
  return members;
}
