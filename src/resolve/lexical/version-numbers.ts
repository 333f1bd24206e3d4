import { mapVersions, type Side, type Versions } from '../../diff3/versions.js';

const VERSION =
  /((?<![\d.])\d+(?:\.\d+)+(?:[-.]?(?:dev|alpha|beta|pre|rc|snapshot|next|[abm](?=\d))(?:[-.]?\d+)*|-\d{14})?|(?<=@v|version\w{0,9}\W{1,4})\d+)/i;
/** A commit id or checksum, which changes along with the version it pins. */
const DIGEST = /\b[\da-f]{40,}|(?<=\d{14}-)\w+/g;
/** What must precede a number such as 1.5 or 10.0.0.1 before it counts as a version. */
const VERSION_HINT =
  /(?:(?<!con|in|di)version\w*\W*|\bv|\w@|^go |~> ?|["'][\w.[\]-]* ?(?:[~^]|[=>~]=) ?|^\W*[\w.[\]-]+(?:[=>~]=| = ")|(?:\w:|from |image: )[\w./-]+:)$/i;
const DATE = /^\d\d?\.\d\d?\.(?:19|20)\d\d$/;
/** In the order of release. Single letters are Python's and Maven's short forms. */
const STAGES = ['dev', 'snapshot', 'a', 'alpha', 'b', 'beta', 'm', 'next', 'pre', 'rc'];
const MAX_DIGITS = 20;

/** The first version number in a line. */
export function versionIn(line: string): string | undefined {
  return VERSION.exec(line)?.[0];
}

/** A text that sorts as the version does: the release, padded, then its stage, then the stage's own numbers. */
export function rankOf(version: string): string {
  const [release, stage, rest = ''] = version.toLowerCase().split(/([a-z]+)/);
  const numbers = (text: string): string[] => text.match(/\d+/g) ?? [];
  const padded = [...numbers(release), 0, 0, 0, 0].slice(0, 5);
  const all = [...padded, stage ? STAGES.indexOf(stage) : STAGES.length, ...numbers(rest)];
  return all.map((number) => `${number}`.padStart(MAX_DIGITS, '0')).join();
}

function isSurelyVersion(number: string, textBefore: string): boolean {
  return !DATE.test(number) && (VERSION_HINT.test(textBefore) || /^\d+\.\d+\.\d+(?![\d.]*\d)/.test(number));
}

/** True if the line `to` is `from` with one or more versions raised, none lowered and nothing else changed. */
export function raisesVersion(from: string, to: string, isVersion = isSurelyVersion): boolean {
  // After the split, even indexes hold text and odd ones hold versions.
  const [before, after] = [from, to].map((text) => text.replace(DIGEST, '#').split(VERSION));
  const changed = before.flatMap((part, at) => (part === after[at] ? [] : [at]));
  return (
    before.length === after.length &&
    changed.length > 0 &&
    changed.every((at) => at % 2 === 1 && rankOf(before[at]) < rankOf(after[at]) && isVersion(after[at], after[at - 1]))
  );
}

/** True if one side released the base's pre-release and the other went on to a new one, as in 1.1.0 and 1.2.0-dev. */
function disagreesOnRelease(lines: Versions<string>): boolean {
  const { base, ours, theirs } = mapVersions(lines, (line) => versionIn(line) ?? '');
  const release = /^[\d.]*\d/.exec(base)?.[0];
  return release !== base && (ours === release || theirs === release) && /[a-z]/i.test(ours + theirs);
}

/** The side with the higher version, if both only raised one. A lowered version is deliberate, so it gives none. */
export function higherSide(lines: Versions<string>): Side | undefined {
  const { base, ours, theirs } = lines;
  if (disagreesOnRelease(lines)) return undefined;
  if (raisesVersion(base, theirs) && raisesVersion(theirs, ours)) return 'ours';
  return raisesVersion(base, ours) && raisesVersion(ours, theirs) ? 'theirs' : undefined;
}
