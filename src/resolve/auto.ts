import { settle } from '../text/resolve.js';
import type { Content, MergeResult } from '../text/types.js';
import { candidatesFor, checkRuleOptions } from './suggest.js';
import type { RuleOptions } from './types.js';

/**
 * What the `auto` option does, for a result already at hand: a new result in which the conflicts that need no thought
 * are settled. Each is listed in `resolutions`, with its rule and reason.
 */
export function autoResolve<C extends Content>(result: MergeResult<C>, options: RuleOptions = {}): MergeResult<C> {
  checkRuleOptions(options);
  return settle(result, (conflict) => candidatesFor(conflict, options).find(({ auto }) => auto));
}
