// One side removed or renamed a definition, and the other newly uses it in another file.
import type { ChangedFile } from './changed-file.js';
import { type Export, type Links, type Reference, wordsIn } from './links.js';
import { reaches } from './reach.js';

/** The files of one family of languages in which the merged tree differs from a side. */
export interface Contributions {
  /** From the other side to the merged tree: what the side that may have removed a definition brought. */
  readonly removing: readonly ChangedFile[];
  /** From that side to the merged tree: what the other brought. */
  readonly using: readonly ChangedFile[];
  /** Files with conflict markers, of which nothing is certain. */
  readonly conflicted: ReadonlySet<string>;
}

export interface BrokenUse {
  readonly path: string;
  /** In the merged file, counted from 0. */
  readonly line: number;
  readonly name: string;
  /** The file that had the definition. */
  readonly definedIn: string;
}

interface Removal {
  readonly exported: Export;
  readonly definer: Links;
}

interface NewUse {
  readonly reference: Reference;
  readonly user: Links;
  readonly earlier: Links;
}

type Names = ReadonlySet<string>;

/** A name may be more than a word, as Ruby's `empty?` is. */
function overlaps(words: Names, names: Names): boolean {
  return [...names].some((name) => words.has(wordsIn(name)[0]));
}

async function allWords(files: readonly ChangedFile[], wordsOf: (file: ChangedFile) => Promise<Names>): Promise<Names> {
  const all = new Set<string>();
  for (const file of files) for (const word of await wordsOf(file)) all.add(word);
  return all;
}

/** A project that deletes its copy of a dependency usually gets it from a package manager instead. */
function isUnvendored(after: Links): boolean {
  return after.words.size === 0 && /(^|\/)(vendor|node_modules)\//.test(after.path);
}

async function removalsIn(files: readonly ChangedFile[], names: Names): Promise<Removal[]> {
  const removals: Removal[] = [];
  for (const file of files) {
    if (!overlaps(await file.fadingWords(), names)) continue;
    const after = await file.links('after');
    if (!after || isUnvendored(after)) continue;
    const definer = await file.links('before');
    if (!definer) continue;
    // A new `export *` may pass the name on.
    if (definer.rules.unit === 'file' && after.wildcards.length > definer.wildcards.length) continue;
    // A new superclass may have the member.
    const inheritsAnew = after.superclasses.some((name) => !definer.superclasses.includes(name));
    for (const exported of await file.exportsOnly('before')) {
      if (inheritsAnew && after.words.has(exported.owner ?? '')) continue;
      if (!after.hasErrors || !after.words.has(exported.name)) removals.push({ exported, definer });
    }
  }
  return removals;
}

async function newUsesIn(files: readonly ChangedFile[], names: Names): Promise<NewUse[]> {
  const uses: NewUse[] = [];
  const identityOf = ({ name, via, from }: Reference): string => `${name} ${via} ${from}`;
  for (const file of files) {
    if (!overlaps(await file.newWords(), names)) continue;
    const [earlier, user] = [await file.links('before'), await file.links('after')];
    if (!earlier || !user) continue;
    const seen = new Set(earlier.references.map(identityOf));
    for (const reference of user.references) {
      if (seen.size < seen.add(identityOf(reference)).size) uses.push({ reference, user, earlier });
    }
  }
  return uses;
}

/** Words rule out most files. Of the rest, the smaller change is parsed first, and its names rule out more. */
async function candidates({ removing, using, conflicted }: Contributions): Promise<[Removal[], NewUse[]]> {
  const [definers, users] = [removing, using].map((files) => files.filter(({ path }) => !conflicted.has(path)));
  const fading = await allWords(definers, (file) => file.fadingWords());
  const added = fading.size > 0 ? await allWords(users, (file) => file.newWords()) : fading;
  const suspects = new Set([...added].filter((word) => fading.has(word)));
  if (suspects.size === 0) return [[], []];
  if (definers.length < users.length) {
    const removals = await removalsIn(definers, suspects);
    const names = new Set(removals.map(({ exported }) => exported.name));
    return [removals, names.size > 0 ? await newUsesIn(users, names) : []];
  }
  const uses = await newUsesIn(users, suspects);
  const names = new Set(uses.map(({ reference }) => reference.name));
  return [names.size > 0 ? await removalsIn(definers, names) : [], uses];
}

/** True if the definition moved, another can be meant, or the side that removed it goes on using the name. */
async function isExplained(
  { removing, using }: Contributions,
  { exported, definer }: Removal,
  use: NewUse,
): Promise<boolean> {
  const { name, owner } = exported;
  for (const file of [...removing, ...using]) {
    const links = (await file.mentions(name)) ? await file.links('after') : undefined;
    if (!links) continue;
    if (owner !== undefined && links.members.has(name)) return true;
    if (links.exports.some((other) => reaches(use.reference, use.user, other, links))) return true;
    if (!removing.includes(file)) continue;
    if (links.hasErrors && (await file.newWords()).has(name)) return true;
    if (
      (await file.exportsOnly('after')).some(
        (other) => other.name === name && other.owner === undefined && !other.isImported,
      )
    )
      return true;
    const isRemoversAlone = !using.some(({ path }) => path === file.path);
    if (isRemoversAlone && links.references.some((other) => reaches(other, links, exported, definer))) return true;
  }
  return use.earlier.references.some((other) => reaches(other, use.earlier, exported, definer));
}

/** The first use of each removed name in each file. */
export async function findBrokenUses(contributions: Contributions): Promise<BrokenUse[]> {
  if (contributions.removing.length === 0 || contributions.using.length === 0) return [];
  const [removals, uses] = await candidates(contributions);
  const byName = new Map<string, Removal[]>();
  for (const removal of removals)
    byName.set(removal.exported.name, [...(byName.get(removal.exported.name) ?? []), removal]);
  const broken = new Map<string, BrokenUse>();
  for (const use of uses) {
    const { reference, user } = use;
    const { name, line } = reference;
    const removal = byName
      .get(name)
      ?.find(({ exported, definer }) => definer.path !== user.path && reaches(reference, user, exported, definer));
    if (!removal || broken.has(`${user.path} ${name}`) || (await isExplained(contributions, removal, use))) continue;
    broken.set(`${user.path} ${name}`, { path: user.path, line, name, definedIn: removal.definer.path });
  }
  return [...broken.values()];
}

/** Those of the names that a file lacks which another changed file now defines, where the first can see them. */
export async function findMovedNames(
  user: Links,
  names: ReadonlySet<string>,
  files: readonly ChangedFile[],
): Promise<Set<string>> {
  const moved = new Set<string>();
  for (const file of files) {
    const definer = file.path !== user.path && overlaps(await file.newWords(), names) && (await file.links('after'));
    if (!definer) continue;
    for (const exported of await file.exportsOnly('after')) {
      const { name } = exported;
      const uses = (['bare', 'member'] as const).map((via) => ({ name, via, line: 0 }));
      if (names.has(name) && uses.some((use) => reaches(use, user, exported, definer))) moved.add(name);
    }
  }
  return moved;
}
