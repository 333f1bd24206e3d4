import type { Versions } from '../../diff3/versions.js';
import { FINDING_KINDS } from '../../resolve/gate/findings.js';
import type { MergeOptions } from '../../resolve/merge.js';
import type { Syntax } from '../../resolve/syntax.js';
import type { MergeResult } from '../../text/types.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { sortedByPath } from '../../tree/paths.js';
import type { CodeChecks } from '../code-checks/code-checks.js';
import type { MergeCommitsResult, PathWarning, TreeMergeOptions } from './types.js';

type FileResult = MergeResult<Uint8Array> | undefined;

export function wantsParsers({ auto, strict, syntax }: MergeOptions): boolean {
  return auto === true || strict === true || syntax !== undefined;
}

/** The parsers of one merge of trees. Nothing of them is loaded until a file asks. */
export class MergeParsers {
  /** Known once the merge bases have been merged, which takes no parser. */
  trees: Versions<ObjectId> | undefined;
  private checks: CodeChecks | undefined;

  constructor(
    private readonly objects: ObjectStore,
    private readonly options: TreeMergeOptions,
  ) {}

  /** Merges a file with its parser, and once more if a name that it seemed to lack has only moved to another file. */
  async mergeFile(path: string, mergeWith: (syntax?: Syntax) => FileResult): Promise<FileResult> {
    const checks = await this.load();
    const syntax = await checks.syntaxFor(path);
    const result = mergeWith(syntax);
    const better =
      result && syntax && this.trees && (await checks.allowingMoves(this.trees, path, result.warnings, syntax));
    return better ? mergeWith(better) : result;
  }

  /** Adds the findings across files. Under `strict`, a clean merge that still has a finding is `stopped`. */
  async check(result: MergeCommitsResult): Promise<MergeCommitsResult> {
    const { trees, options } = this;
    const conflicted = new Set(result.conflicts.map(({ path }) => path));
    const found =
      trees && wantsParsers(options)
        ? await (await this.load()).acrossFiles({ ...trees, merged: result.tree }, conflicted)
        : [];
    if (!this.checks) return result;
    const isNew = ({ path, name }: PathWarning): boolean =>
      !result.warnings.some((own) => own.path === path && own.name === name);
    const warnings = sortedByPath([...this.checks.notes, ...result.warnings, ...found.filter(isNew)]);
    // A finding within a file became a conflict, which `onConflict` may have settled. With `favor` it did not.
    const open = options.favor ? warnings.filter(({ kind }) => FINDING_KINDS.some((own) => own === kind)) : found;
    const stops = options.strict && result.clean && open.length > 0;
    return {
      ...result,
      warnings,
      ...(stops && { stopped: 'The lines merged, but the result looks broken: see the warnings.' }),
    };
  }

  private async load(): Promise<CodeChecks> {
    const { CodeChecks } = await import('../code-checks/code-checks.js');
    this.checks ??= new CodeChecks(this.objects, new Pacer({ signal: this.options.signal }), this.options.syntax);
    return this.checks;
  }
}
