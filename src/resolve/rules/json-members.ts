import { takenSide } from '../../diff3/regions.js';
import { mapVersions, trivialSide, VERSIONS, type Versions } from '../../diff3/versions.js';
import { combineEntries } from '../combine/entries.js';
import { type DecodedFile, linesIn } from '../decoded-file.js';
import type { Dispute, Verdict } from '../dispute.js';
import { once } from '../once.js';
import { isJson, type Member, membersOf } from '../syntax/json.js';
import { splitLines } from '../syntax/lines.js';
import { higherSide } from '../syntax/versions.js';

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

/** An array is merged as a set only if it holds strings, none of them a command's flag, and both sides only added some. */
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
  const merged = combineEntries(
    mapVersions(members, (list) => list.map(({ key, head, value }) => ({ key, text: head + value }))),
    {
      settle: (_, key) =>
        mergeMember(
          mapVersions(byKey, (map) => map.get(key)),
          depth + 1,
        ),
    },
  );
  if (!merged || merged.dropsChange || (open === '[' && merged.guessesOrder)) return undefined;
  const tail = pick(mapVersions(members, (list) => (list.at(-1) ?? members.base.at(-1))?.tail ?? ''));
  return open + merged.texts.join(',') + tail + values.ours.at(-1);
}

/** Cuts the merged text into a piece for each conflict. Undefined if it differs from the line merge elsewhere. */
function piecesOf(file: DecodedFile, merged: string): Map<object, string> | undefined {
  const conflicts = file.regions.filter(({ kind }) => kind === 'conflict');
  const between = [''];
  for (const region of file.regions) {
    if (region.kind === 'conflict') between.push('');
    else between[between.length - 1] += linesIn(file, region, takenSide(region)).join('');
  }
  if (!merged.startsWith(between[0]) || !merged.endsWith(between[conflicts.length])) return undefined;
  const pieces = new Map<object, string>();
  let start = between[0].length;
  for (const [at, region] of conflicts.entries()) {
    const next = between[at + 1];
    const end = at === conflicts.length - 1 ? merged.length - next.length : merged.indexOf(`\n${next}`, start - 1) + 1;
    if (end < start) return undefined;
    pieces.set(region, merged.slice(start, end));
    start = end + next.length;
  }
  return pieces;
}

const mergeFile = /* @__PURE__ */ once((file: DecodedFile) => {
  if (!VERSIONS.every((version) => isJson(file.texts[version]))) return undefined;
  const values = mapVersions(file.texts, (text) => text.slice(text.search(/[[{]/)).trimEnd());
  const merged = mergeValue(values, 0);
  return merged === undefined
    ? undefined
    : piecesOf(
        file,
        file.texts.ours.replace(values.ours, () => merged),
      );
});

/** The whole file is JSON, and merges without conflict member by member. Each member keeps its own text. */
export function jsonMembers({ file, ranges, hasBase }: Dispute): Verdict | undefined {
  const piece = hasBase ? mergeFile(file)?.get(ranges) : undefined;
  if (piece === undefined) return undefined;
  return { lines: splitLines(piece), reason: 'The JSON merges without conflict, member by member.', auto: true };
}
