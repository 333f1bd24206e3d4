import { checkType, invalidArgument } from '../arguments.js';
import type { Conflict, Content } from '../text/types.js';
import { candidatesFor } from './candidates.js';
import { contentOf, decodedFileOf } from './decoded-file.js';
import type { RuleOptions, Suggestion } from './types.js';

export function checkRuleOptions(options: RuleOptions): void {
  checkType('options', options, 'object');
  const { rules = [] } = options;
  if (!Array.isArray(rules)) throw invalidArgument('options.rules', 'an array', rules);
  rules.forEach((rule, index) => {
    checkType(`options.rules[${index}]`, rule, 'object');
    checkType(`options.rules[${index}].name`, rule.name, 'string');
    checkType(`options.rules[${index}].propose`, rule.propose, 'function');
  });
}

/** Ways to settle a conflict, best first and no two alike. There may be none, and a binary file has none. */
export function suggest<C extends Content>(conflict: Conflict<C>, options: RuleOptions = {}): Suggestion<C>[] {
  if (!conflict?.file) throw invalidArgument('conflict', "one of a result's conflicts, not a copy", conflict);
  checkRuleOptions(options);
  const file = decodedFileOf(conflict.file);
  if (!file) return [];
  const candidates = [...candidatesFor(file, conflict, options.rules)];
  const byText = new Map<string, Suggestion<C>>();
  for (const { content: text, rule, reason } of [...candidates.filter(({ auto }) => auto), ...candidates]) {
    const content = byText.has(text) ? undefined : contentOf(file, text, conflict.ours);
    if (content !== undefined) byText.set(text, { content, rule, reason });
  }
  return [...byText.values()];
}
