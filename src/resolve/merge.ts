import { checkOptional, checkType, invalidArgument } from '../arguments.js';
import { mapVersions, VERSIONS, type Versions } from '../diff3/versions.js';
import { bytesOf, checkContent } from '../text/encoding/content.js';
import { checkTextOptions } from '../text/merge/check-options.js';
import { checkTextLength, mergeFile } from '../text/merge/merge-file.js';
import { fileMergeOf, resultOf, versionsLike } from '../text/merge/result.js';
import type { Content, MergeResult, TextOptions } from '../text/types.js';
import { autoResolve } from './auto.js';
import { checkRuleOptions } from './suggest.js';
import type { RuleOptions } from './types.js';
import { withBrokenCode } from './warnings/broken-code.js';
import { withWarnings } from './warnings/find.js';

/** How a file is merged. The defaults give git's answer. */
export interface MergeOptions extends TextOptions, RuleOptions {
  /** Before `favor`, settles conflicts for which a rule is nearly always right, and lists them in `resolutions`. */
  readonly auto?: boolean;
  /** Makes conflicts of clean merges that look wrong, which otherwise only carry a warning. */
  readonly strict?: boolean;
}

export function checkMergeOptions(options: MergeOptions): void {
  checkTextOptions(options);
  checkOptional('options.auto', options.auto, 'boolean');
  checkOptional('options.strict', options.strict, 'boolean');
  checkRuleOptions(options);
}

function checkVersions(versions: Versions<Content>): void {
  checkType('versions', versions, 'object');
  for (const version of VERSIONS) {
    const content = versions[version];
    checkContent(version, content);
    if (typeof content !== typeof versions.base) {
      throw invalidArgument(
        version,
        `${typeof content === 'string' ? 'a Uint8Array' : 'a string'}, as base is`,
        content,
      );
    }
    if (typeof content === 'string') checkTextLength(version, content.length);
  }
}

function mergeAsGit(versions: Versions<Content>, options: MergeOptions): MergeResult {
  const files = mapVersions(versions, bytesOf);
  const fileMerge = withWarnings(mergeFile(files, options), options.strict === true);
  const { base, ours, theirs } = versions;
  return resultOf(fileMerge, fileMerge.table.texts === files ? { base, ours, theirs } : versionsLike(ours, fileMerge));
}

function mergeAndSettle(versions: Versions<Content>, options: MergeOptions): MergeResult {
  const settled = autoResolve(mergeAsGit(versions, { ...options, favor: undefined }), options);
  if (settled.clean || !options.favor) return settled;
  const fileMerge = fileMergeOf(settled);
  return fileMerge.wholeSide ? mergeAsGit(versions, options) : resultOf({ ...fileMerge, options }, settled.versions);
}

/** Merges three strings, or three `Uint8Array`s, line by line. The result's content has the same type. */
export function merge(versions: Versions<string>, options?: MergeOptions): MergeResult<string>;
export function merge(versions: Versions<Uint8Array>, options?: MergeOptions): MergeResult<Uint8Array>;
export function merge(versions: Versions<Content>, options?: MergeOptions): MergeResult;
export function merge(versions: Versions<Content>, options: MergeOptions = {}): MergeResult {
  checkVersions(versions);
  checkMergeOptions(options);
  const result = options.auto ? mergeAndSettle(versions, options) : mergeAsGit(versions, options);
  return options.syntax ? withBrokenCode(result, options.syntax, options.strict === true) : result;
}
