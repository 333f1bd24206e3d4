import { mapVersions, trivialSide, VERSIONS, type Versions } from '../../diff3/versions.js';
import { isJson, type Member, membersOf } from '../lexical/json.js';
import { higherSide } from '../lexical/version-numbers.js';
import { combineEntries } from './entries.js';

/** Bounds the recursion, and the time: an object's text is scanned again for each level that it is nested in. */
const MAX_DEPTH = 32;
const MAX_VERSION_LENGTH = 200;

/** Merges the white space around a member. If both sides changed it, ours is kept. */
function mergeSpacing(texts: Versions<string>): string {
  return texts[trivialSide(texts) ?? 'ours'];
}

/** For a member that both sides have, and changed or added in different ways. */
function mergeMember(members: Versions<Member | undefined>, depth: number, onGuess: () => void): string | undefined {
  const heads = mapVersions(members, (member) => member?.head ?? '');
  const values = mapVersions(members, (member) => member?.value ?? '');
  const isShortString = values.ours[0] === '"' && values.ours.length <= MAX_VERSION_LENGTH;
  const raised = isShortString ? higherSide(mapVersions(values, (value) => heads.ours + value)) : undefined;
  const side = raised ?? trivialSide(values);
  const value = side ? values[side] : mergeObject({ ...values, base: values.base || '{}' }, depth, onGuess);
  return value && mergeSpacing(heads) + value;
}

/** Arrays are not merged: nothing says whether one is a set, a tuple or a command's arguments. */
function mergeObject(values: Versions<string>, depth: number, onGuess: () => void): string | undefined {
  if (depth > MAX_DEPTH || VERSIONS.some((version) => values[version][0] !== '{')) return undefined;

  const members = mapVersions(values, membersOf);
  const hasSpacedCommas = VERSIONS.some((version) => members[version].slice(0, -1).some(({ tail }) => tail));
  if (hasSpacedCommas) return undefined;
  const byKey = mapVersions(members, (list) => new Map(list.map((member) => [member.key, member])));
  const entries = mapVersions(members, (list) => list.map(({ key, head, value }) => ({ key, text: head + value })));
  const membersNamed = (key: string): Versions<Member | undefined> => mapVersions(byKey, (map) => map.get(key));
  const merged = combineEntries(entries, { settle: (_, key) => mergeMember(membersNamed(key), depth + 1, onGuess) });
  if (!merged || merged.dropsChange) return undefined;
  if (merged.guessesOrder) onGuess();
  const tail = mergeSpacing(mapVersions(members, (list) => (list.at(-1) ?? members.base.at(-1))?.tail ?? ''));
  return `{${merged.texts.join(',')}${tail}}`;
}

/**
 * Merges three JSON objects by structure. Each member keeps its own text. Undefined if one is not JSON, or they clash.
 * Calls `onGuess` if the order of some members is a guess.
 */
export function combineJson(texts: Versions<string>, onGuess: () => void): string | undefined {
  if (!VERSIONS.every((version) => isJson(texts[version]))) return undefined;
  const values = mapVersions(texts, (text) => text.slice(text.search(/[[{]/)).trimEnd());
  const merged = mergeObject(values, 0, onGuess);
  return merged && texts.ours.replace(values.ours, () => merged);
}
