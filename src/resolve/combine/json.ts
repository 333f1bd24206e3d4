import { mapVersions, trivialSide, VERSIONS, type Versions } from '../../diff3/versions.js';
import { isJson, type Member, membersOf } from '../syntax/json.js';
import { higherSide } from '../syntax/versions.js';
import { combineEntries } from './entries.js';

/** Each level is read once more, and takes a place on the stack. */
const MAX_DEPTH = 32;
const MAX_VERSION_LENGTH = 200;

/** Merges the white space around a member. If both sides changed it, ours is kept. */
function pick(texts: Versions<string>): string {
  return texts[trivialSide(texts) ?? 'ours'];
}

/** For a member that both sides have, and changed or added in different ways. */
function mergeMember(members: Versions<Member | undefined>, depth: number): string | undefined {
  const heads = mapVersions(members, (member) => member?.head ?? '');
  const values = mapVersions(members, (member) => member?.value ?? '');
  const areObjects = values.ours[0] === '{' && values.theirs[0] === '{';
  const base = values.base || (areObjects ? '{}' : '');
  const isShortString = (value: string): boolean => value[0] === '"' && value.length <= MAX_VERSION_LENGTH;
  const raised = VERSIONS.every((version) => isShortString(values[version]))
    ? higherSide(mapVersions(values, (value) => heads.ours + value))
    : undefined;
  const value = raised ? values[raised] : mergeValue({ ...values, base }, depth);
  return value && pick(heads) + value;
}

/** An array counts as a set only if it holds strings that are no command's flags, and the sides only added some. */
function isGrowingSet(members: Versions<Member[]>): boolean {
  return VERSIONS.every((version) => {
    const keys = new Set(members[version].map(({ key }) => key));
    return members.base.every(({ key }) => keys.has(key)) && [...keys].every((key) => /^"[^-]/.test(key));
  });
}

function mergeValue(values: Versions<string>, depth: number): string | undefined {
  const open = values.base[0];
  const side = trivialSide(values);
  if (side) return values[side];
  const isContainer = (open === '{' || open === '[') && values.ours[0] === open && values.theirs[0] === open;
  if (!isContainer || depth > MAX_DEPTH) return undefined;

  const members = mapVersions(values, membersOf);
  const hasSpacedCommas = VERSIONS.some((version) => members[version].slice(0, -1).some(({ tail }) => tail));
  if (hasSpacedCommas || (open === '[' && !isGrowingSet(members))) return undefined;
  const byKey = mapVersions(members, (list) => new Map(list.map((member) => [member.key, member])));
  const entries = mapVersions(members, (list) => list.map(({ key, head, value }) => ({ key, text: head + value })));
  const membersNamed = (key: string): Versions<Member | undefined> => mapVersions(byKey, (map) => map.get(key));
  const merged = combineEntries(entries, { settle: (_, key) => mergeMember(membersNamed(key), depth + 1) });
  if (!merged || merged.dropsChange || (open === '[' && merged.guessesOrder)) return undefined;
  const tail = pick(mapVersions(members, (list) => (list.at(-1) ?? members.base.at(-1))?.tail ?? ''));
  return open + merged.texts.join(',') + tail + values.ours.at(-1);
}

/** Merges three JSON files by structure. Each member keeps its own text. Undefined if one is not JSON, or they clash. */
export function combineJson(texts: Versions<string>): string | undefined {
  if (!VERSIONS.every((version) => isJson(texts[version]))) return undefined;
  const values = mapVersions(texts, (text) => text.slice(text.search(/[[{]/)).trimEnd());
  const merged = mergeValue(values, 0);
  return merged && texts.ours.replace(values.ours, () => merged);
}
