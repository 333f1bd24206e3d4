// What a merge of trees does with parsers. It is loaded only for `auto` and `strict`, and loads only the grammars needed.

import { opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import type { MissingParser, Syntax } from '../../resolve/syntax.js';
import { type BrokenUse, findBrokenUses, findMovedNames } from '../../syntax/checks/across-files/broken-uses.js';
import { ChangedFile, familyOf } from '../../syntax/checks/across-files/changed-file.js';
import { describeMissingParsers } from '../../syntax/checks/missing-parsers.js';
import { languageOf } from '../../syntax/languages/index.js';
import { MAX_BYTES } from '../../syntax/limits.js';
import { loadParser, loadSyntax } from '../../syntax/load.js';
import type { Parser } from '../../syntax/parser.js';
import { decodeText, isBinary, stringFromUnits } from '../../text/bytes.js';
import { isDecodable } from '../../text/encoding/encoding.js';
import type { Warning } from '../../text/types.js';
import { diffTrees } from '../../tree/diff-trees.js';
import { blobIds, type Entry, MODE } from '../../tree/entry.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { readContent } from '../../tree/read-object.js';
import type { PathWarning } from '../merge-commits/types.js';

function warningOf({ path, line, name, definedIn }: BrokenUse, remover: Side): PathWarning {
  const side = remover === 'ours' ? 'our side' : 'their side';
  const message = `Line ${line + 1}: '${name}' is used here, but ${side} removed it from ${definedIn}.`;
  return { path, kind: 'missing-name', name, definedIn, message, lines: { start: line, end: line + 1 } };
}

/** The merge itself may not need the file, and a check is no reason to fail it. */
function passOverMissing(error: unknown): undefined {
  if (error instanceof PlaitError && error.code === 'missing-object') return undefined;
  throw error;
}

/** The same parsers, for which these names are defined. */
function knowing(syntax: Syntax, names: ReadonlySet<string>): Syntax {
  const forPath: Syntax['forPath'] = (path) => {
    const parser = syntax.forPath(path);
    return (
      parser && {
        ...parser,
        outline(text) {
          const outline = parser.outline(text);
          const unbound = [...(outline?.unbound ?? [])].filter(([name]) => !names.has(name.replace(/^\./, '')));
          return outline && { ...outline, unbound: new Map(unbound) };
        },
      }
    );
  };
  return { ...syntax, forPath };
}

export class CodeChecks {
  private readonly missing = new Map<string, MissingParser>();
  private sideChanges: Promise<ChangedFile[][]> | undefined;

  constructor(
    private readonly objects: ObjectStore,
    private readonly pacer: Pacer,
    /** The caller's parsers, which are used where they serve. */
    private readonly given?: Syntax,
  ) {}

  /** One warning, if any parser could not be loaded. */
  get notes(): PathWarning[] {
    const message = describeMissingParsers([...this.missing.values()]);
    return message ? [{ path: '', kind: 'parser-missing', message }] : [];
  }

  async syntaxFor(path: string): Promise<Syntax | undefined> {
    if (this.given?.forPath(path)) return this.given;
    const language = languageOf(path);
    if (!language || this.missing.has(language.name)) return undefined;
    const syntax = await loadSyntax([path]);
    for (const parser of syntax.missing) this.missing.set(parser.language, parser);
    return syntax.forPath(path) && syntax;
  }

  /** If names that a file seems to lack only moved to another file, parsers that know it. Otherwise undefined. */
  async allowingMoves(
    trees: Versions<ObjectId>,
    path: string,
    warnings: readonly Warning[],
    syntax: Syntax,
  ): Promise<Syntax | undefined> {
    const names = new Set(warnings.flatMap(({ kind, name }) => (kind === 'missing-name' && name ? name : [])));
    if (names.size === 0) return undefined;
    this.sideChanges ??= Promise.all(SIDES.map((side) => this.changedFiles(trees.base, trees[side])));
    const files = (await this.sideChanges).flat();
    const moved = new Set<string>();
    for (const file of files.filter((changed) => changed.path === path)) {
      const user = await file.links('after');
      for (const name of user ? await findMovedNames(user, names, files) : []) moved.add(name);
    }
    return moved.size > 0 ? knowing(syntax, moved) : undefined;
  }

  /** The names that one side removed and the other newly uses in another file. Reads only files that a side changed. */
  async acrossFiles(trees: Record<Side | 'merged', ObjectId>, conflicted: ReadonlySet<string>): Promise<PathWarning[]> {
    const brought = {
      ours: await this.changedFiles(trees.theirs, trees.merged),
      theirs: await this.changedFiles(trees.ours, trees.merged),
    };
    const warnings: PathWarning[] = [];
    for (const family of new Set(brought.ours.map(({ path }) => familyOf(path)))) {
      for (const side of SIDES) {
        const [removing, using] = [side, opposite(side)].map((own) =>
          brought[own].filter(({ path }) => familyOf(path) === family),
        );
        for (const use of await findBrokenUses({ removing, using, conflicted })) warnings.push(warningOf(use, side));
      }
    }
    return warnings;
  }

  private async changedFiles(from: ObjectId, to: ObjectId): Promise<ChangedFile[]> {
    const changes = (await diffTrees(this.objects, from, to)).filter(
      ({ path, before, after }) => familyOf(path) && before?.id !== after?.id,
    );
    // Often no file is read. If one is, a partial clone fetches them all at once.
    let fetched: Promise<void> | undefined;
    const read = async (entry: Entry | undefined): Promise<string | undefined> => {
      fetched ??= this.objects.prefetch(blobIds(changes.flatMap(({ before, after }) => [before, after])));
      await fetched;
      return this.read(entry);
    };
    return changes.map(
      (change) =>
        new ChangedFile(change.path, {
          read: (moment) => read(change[moment]),
          parser: () => this.parser(change.path),
        }),
    );
  }

  private async read(entry: Entry | undefined): Promise<string | undefined> {
    if (!entry) return '';
    if (entry.mode === MODE.symlink || entry.mode === MODE.submodule) return undefined;
    await this.pacer.step();
    const bytes = await readContent(this.objects, 'blob', entry.id).catch(passOverMissing);
    if (!bytes || bytes.length > MAX_BYTES || isBinary(bytes)) return undefined;
    return isDecodable(bytes) ? decodeText(bytes) : stringFromUnits(bytes);
  }

  private async parser(path: string): Promise<Parser | undefined> {
    const language = languageOf(path);
    return language && (await this.syntaxFor(path)) && loadParser(language);
  }
}
