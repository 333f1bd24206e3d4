import { checkType, invalidArgument } from '../../arguments.js';
import { bytesOf, checkContent } from '../encoding/content.js';
import { isDecodable, isUtf16 } from '../encoding/encoding.js';
import type { Conflict, Content, MergeResult, Resolution } from '../types.js';
import { fileMergeOf, resultOf } from './result.js';

/** As `resolve`, for choices that may name the rule behind them. */
export function settle<C extends Content>(
  result: MergeResult<C>,
  choose: (conflict: Conflict<C>, index: number) => Omit<Resolution, 'conflict'> | undefined,
): MergeResult<C> {
  const fileMerge = fileMergeOf(result);
  const choices = new Map(fileMerge.choices);
  const needsUnicode = isUtf16(fileMerge.encoding) || typeof result.content === 'string';
  let index = 0;
  result.regions.forEach(({ kind }, region) => {
    const chosen = kind === 'conflict' ? choose(result.conflicts[index], index++) : undefined;
    if (!chosen) return;
    const { content, rule, reason } = chosen;
    checkContent('The content chosen', content);
    if (needsUnicode && typeof content !== 'string' && !isDecodable(content)) {
      throw invalidArgument('The content chosen', 'a string or UTF-8, as the conflict is', content);
    }
    choices.set(region, rule === undefined ? { bytes: bytesOf(content) } : { bytes: bytesOf(content), rule, reason });
  });
  return resultOf({ ...fileMerge, choices }, result.versions);
}

/**
 * A new result, with each open conflict replaced by the lines that `choose` returns for it, or left open where that
 * is undefined. A last line with no ending gets one, unless it ends the file.
 */
export function resolve<C extends Content>(
  result: MergeResult<C>,
  choose: (conflict: Conflict<C>, index: number) => Content | undefined,
): MergeResult<C> {
  checkType('choose', choose, 'function');
  return settle(result, (conflict, index) => {
    const content = choose(conflict, index);
    return content === undefined ? undefined : { content };
  });
}
