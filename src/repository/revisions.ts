// The names of commits, as gitrevisions(7) describes them.
import { PlaitError } from '../errors.js';
import { readCommit } from '../tree/commit.js';
import type { ObjectId } from '../tree/object-store.js';
import { pathFromBytes } from '../tree/paths.js';
import { damagedObject } from '../tree/read-object.js';
import type { Config } from './config/config.js';
import type { Files } from './fs/files.js';
import { precompose } from './fs/precompose.js';
import type { ObjectDatabase } from './objects/object-database.js';
import { branchName, candidateRefs } from './refs/ref-names.js';
import type { Refs } from './refs/refs.js';
import { upstreamOf } from './refs/upstream.js';

export interface Revision {
  /** The commit, or for `tree` the tree. */
  readonly id: ObjectId;
  /** What the text names before tags are peeled: differs from `id` for an annotated tag. */
  readonly namedId: ObjectId;
  /** The full name, when the text names a ref and no more: `refs/heads/topic` for `topic`, `-` or `@{upstream}`. */
  readonly ref: string | undefined;
}

export interface FetchedHead {
  readonly id: ObjectId;
  /** As git wrote it: `branch 'main' of https://example.com/project`. */
  readonly description: string;
}

interface Named {
  readonly id: ObjectId;
  readonly ref?: string;
}

interface RevisionSources {
  readonly files: Files;
  readonly gitdir: string;
  readonly config: Config;
  readonly objects: ObjectDatabase;
  readonly refs: Refs;
}

/** A name, then perhaps `@{…}` once or more, then steps through history. */
const REVISION = /^((?:[^~^:@]|@(?!\{))*)((?:@\{[^}]*\})*)((?:~\d*|\^\{\w*\}|\^\d*)*)$/;
const STEP = /\^\{(\w*)\}|([~^])(\d*)/g;
const ASK_GIT = "Give a branch, a tag, or the id from 'git rev-parse'";
const SHORTEST_ID = 4;
const USUAL_SHORT_ID = 7;

function unknownRevision(text: string, why = "names nothing here. Check the spelling, or run 'git fetch'"): PlaitError {
  return new PlaitError('unknown-revision', `'${text}' ${why}.`);
}

/** Rejects with `unknown-revision` or `ambiguous-revision`. */
export class Revisions {
  constructor(private readonly sources: RevisionSources) {}

  commit(text: string): Promise<Revision> {
    return this.resolve(text, 'commit');
  }

  /** Also takes the id of a tree. */
  tree(text: string): Promise<Revision> {
    return this.resolve(text, 'tree');
  }

  /** An object of any type but a tag. */
  object(text: string): Promise<Revision> {
    return this.resolve(text, '');
  }

  /** Under `core.precomposeUnicode`, a name that macOS has decomposed means the ref with the precomposed one. */
  async asStored(text: string): Promise<string> {
    const composed = this.sources.files.precomposes ? precompose(text) : text;
    const name = composed === text ? undefined : REVISION.exec(composed)?.[1];
    return name && (await this.findRef(name)) ? composed : text;
  }

  /** The entries of FETCH_HEAD that are marked for merging. */
  async fetchedHeads(): Promise<FetchedHead[]> {
    const text = (await this.sources.files.readText(`${this.sources.gitdir}/FETCH_HEAD`)) ?? '';
    const entry = new RegExp(`^(${this.sources.objects.format.idPattern})\\t\\t(.*)`, 'gm');
    return Array.from(text.matchAll(entry), ([, id, description]) => ({ id, description }));
  }

  /** The shortest start of `id` that names no other object, and no shorter than `core.abbrev` asks. */
  async abbreviate(id: ObjectId): Promise<string> {
    let length = await this.shortIdLength();
    const others = (await this.sources.objects.idsStartingWith(id.slice(0, length))).filter((other) => other !== id);
    while (others.some((other) => other.startsWith(id.slice(0, length)))) length++;
    return id.slice(0, length);
  }

  private async shortIdLength(): Promise<number> {
    const { config, objects } = this.sources;
    const setting = config.booleanOr('core.abbrev', ['auto']) ?? 'auto';
    if (setting === false) return Number.POSITIVE_INFINITY;
    if (setting !== 'auto') return Math.max(SHORTEST_ID, config.integer('core.abbrev') ?? 0);
    // Twice the bits that number the objects make a clash unlikely, and a digit holds four.
    return Math.max(USUAL_SHORT_ID, Math.ceil((await objects.countPacked()).toString(2).length / 2));
  }

  private async resolve(text: string, type: 'commit' | 'tree' | ''): Promise<Revision> {
    if (this.sources.objects.format.isId(text))
      return { id: await this.peel(text, type, text), namedId: text, ref: undefined };
    const [, name, selectors, steps] = REVISION.exec(text === '-' ? '@{-1}' : await this.asStored(text)) ?? [];
    if (name === undefined || name + selectors === '') {
      throw unknownRevision(text, `is not a revision that Plait reads. ${ASK_GIT}`);
    }
    const start = await this.select(name === '@' ? 'HEAD' : name, selectors, text);
    let namedId = start.id;
    for (const step of steps.matchAll(STEP)) namedId = await this.take(step, namedId, text);
    return { id: await this.peel(namedId, type, text), namedId, ref: steps === '' ? start.ref : undefined };
  }

  private async select(start: string, selectors: string, text: string): Promise<Named> {
    let name = start;
    for (const [, selector] of selectors.matchAll(/@\{([^}]*)\}/g)) {
      if (/^u(pstream)?$/i.test(selector)) name = await this.upstream(name, text);
      else if (/^-[1-9]\d*$/.test(selector) && name === '') name = await this.earlierCheckout(-Number(selector), text);
      else if (/^\d{1,8}$/.test(selector)) name = await this.earlierValue(name, Number(selector), text);
      else throw unknownRevision(text, `has an @{…} that Plait does not read. ${ASK_GIT}`);
    }
    const named = this.sources.objects.format.isId(name)
      ? { id: name }
      : ((await this.findRef(name)) ?? (await this.findShortId(name)));
    if (!named) throw await this.unknownName(name, text);
    return named;
  }

  /** The commonest slip is to leave out the remote of a branch that was only fetched. */
  private async unknownName(name: string, text: string): Promise<PlaitError> {
    const remotes = 'refs/remotes/';
    const fetched = (await this.sources.refs.namesIn('refs/remotes')).map((ref) => ref.slice(remotes.length));
    const meant = fetched.find((branch) => branch.slice(branch.indexOf('/') + 1) === name);
    return unknownRevision(text, meant && `names nothing here, but '${meant}' does`);
  }

  private async findRef(name: string): Promise<(Named & { ref: string }) | undefined> {
    for (const candidate of candidateRefs(name)) {
      const { name: target, id } = await this.sources.refs.resolve(candidate);
      if (id) return { id, ref: candidate === 'HEAD' ? candidate : target };
      if (candidate === 'HEAD') throw unknownRevision(name, 'is on a branch with no commits yet. Commit first');
    }
    return undefined;
  }

  /** Also reads what `git describe` prints. Of several objects, the one that leads to a commit is meant. */
  private async findShortId(name: string): Promise<Named | undefined> {
    const { objects } = this.sources;
    const prefix = /^(?:.+-g)?([0-9a-f]{4,})$/i.exec(name)?.[1].toLowerCase();
    const ids = prefix && prefix.length <= objects.format.noId.length ? await objects.idsStartingWith(prefix) : [];
    if (ids.length <= 1) return ids.length === 1 ? { id: ids[0] } : undefined;
    const commits: ObjectId[] = [];
    for (const id of ids) if ((await objects.read(await this.peel(id, '', name))).type === 'commit') commits.push(id);
    if (commits.length === 1) return { id: commits[0] };
    throw new PlaitError('ambiguous-revision', `'${name}' starts the ids of ${ids.length} objects. Give more digits.`);
  }

  private async upstream(name: string, text: string): Promise<string> {
    const isCurrent = name === '' || name === 'HEAD';
    const branch = isCurrent ? branchName((await this.sources.refs.resolve('HEAD')).name) : name;
    if (!branch) throw unknownRevision(text, 'needs a branch, but HEAD is detached. Name a revision');
    return upstreamOf(this.sources.config, branch);
  }

  private async earlierCheckout(count: number, text: string): Promise<string> {
    const entries = await this.sources.refs.reflog('HEAD');
    const left = entries.flatMap(({ message }) => /^checkout: moving from ([^ ]+) to /.exec(message)?.[1] ?? []);
    if (count <= left.length) return left[count - 1];
    throw unknownRevision(text, 'goes back further than the recorded checkouts. Name the branch');
  }

  private async earlierValue(name: string, count: number, text: string): Promise<ObjectId> {
    const { refs } = this.sources;
    const ref = name === '' ? (await refs.resolve('HEAD')).name : (await this.findRef(name))?.ref;
    if (!ref) throw unknownRevision(text);
    const entries = await refs.reflog(ref);
    const id = entries[count]?.to ?? entries[count - 1]?.from;
    if (!id) throw unknownRevision(text, "goes back further than the reflog. See 'git reflog'");
    return id;
  }

  private async take([, type, operator, digits]: RegExpMatchArray, from: ObjectId, text: string): Promise<ObjectId> {
    if (type !== undefined) return type === 'object' ? from : this.peel(from, type, text);
    const { objects } = this.sources;
    const count = digits === '' ? 1 : Number(digits);
    const [generations, parent] = operator === '~' ? [count, 0] : [Math.min(count, 1), count - 1];
    const shallow = await objects.shallowCommits();
    let id = await this.peel(from, 'commit', text);
    for (let generation = 0; generation < generations; generation++) {
      const next = shallow.has(id) ? undefined : (await readCommit(objects, id)).parents[parent];
      if (!next) throw unknownRevision(text, "asks for a parent that is not there. See 'git log'");
      id = next;
    }
    return id;
  }

  /** Follows tags, and a commit to its tree, as far as an object of type `wanted`; for '' as far as tags go. */
  private async peel(start: ObjectId, wanted: string, text: string): Promise<ObjectId> {
    const { objects } = this.sources;
    const visited = new Set<ObjectId>();
    for (let id = start; !visited.has(id); ) {
      visited.add(id);
      const { type, content } = await objects.read(id);
      if (type === wanted || (wanted === '' && type !== 'tag')) return id;
      if (type === 'commit' && wanted === 'tree') return (await readCommit(objects, id)).tree;
      if (type !== 'tag') throw unknownRevision(text, `names a ${type}, where a ${wanted} is needed`);
      id = new RegExp(`^object (${objects.format.idPattern})\n`).exec(pathFromBytes(content))?.[1] ?? id;
    }
    throw damagedObject('tag', start, 'it leads to no object');
  }
}
