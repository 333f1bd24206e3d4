import { checkType, invalidArgument } from '../arguments.js';
import { mapVersions, type Versions } from '../diff3/versions.js';
import { bytesOf, checkContent } from '../text/encoding/content.js';
import { regionsFromSections } from '../text/lines/text-regions.js';
import type { Conflict, Content } from '../text/types.js';
import { candidatesFor } from './candidates.js';
import { contentOf, decodedFileOf } from './decoded-file.js';
import { Gate } from './gate/gate.js';
import type { RuleOptions, Suggestion } from './types.js';

export function checkRuleOptions(options: RuleOptions): void {
  checkType('options', options, 'object');
  const { rules = [], syntax } = options;
  if (syntax !== undefined && typeof syntax?.forPath !== 'function') {
    throw invalidArgument('options.syntax', 'what `await loadSyntax(paths)` gives', syntax);
  }
  if (!Array.isArray(rules)) throw invalidArgument('options.rules', 'an array', rules);
  rules.forEach((rule, index) => {
    checkType(`options.rules[${index}]`, rule, 'object');
    checkType(`options.rules[${index}].name`, rule.name, 'string');
    checkType(`options.rules[${index}].propose`, rule.propose, 'function');
  });
}

/** Wraps three bare texts as a file that consists of one conflict. */
function asWholeFileConflict<C extends Content>(versions: Versions<C> & Partial<Conflict<C>>): Conflict<C> {
  const texts = mapVersions(versions, (content, version) => {
    checkContent(`conflict.${version}`, content);
    return content;
  });
  const { regions } = regionsFromSections([{ kind: 'conflict', ...mapVersions(texts, bytesOf) }]);
  return {
    ...texts,
    ranges: regions[0],
    hasBase: versions.hasBase ?? true,
    file: { path: undefined, versions: texts, regions },
  };
}

/**
 * Ways to settle a conflict, best first and no two alike; those that would break the file come last. There may
 * be none, and a binary file has none. Given only three texts, the rules know nothing of the file around them.
 */
export function suggest<C extends Content>(
  conflict: Conflict<C> | Versions<C>,
  options: RuleOptions = {},
): Suggestion<C>[] {
  checkType('conflict', conflict, 'object');
  checkRuleOptions(options);
  const placed = 'file' in conflict ? conflict : asWholeFileConflict(conflict);
  const file = decodedFileOf(placed.file);
  if (!file) return [];
  const candidates = [...candidatesFor(file, placed, options)];
  const gate = new Gate(file, options.syntax);
  const seen = new Set<string>();
  const suggestions: Suggestion<C>[] = [];
  for (const { content: text, rule, reason } of [...candidates.filter(({ auto }) => auto), ...candidates]) {
    const content = seen.has(text) ? undefined : contentOf(file, text, conflict.ours);
    if (content === undefined) continue;
    seen.add(text);
    const problem = gate.isExhausted ? undefined : gate.certainFault(new Map([[placed.ranges, text]]))?.problem;
    suggestions.push(
      problem ? { content, rule, reason: `${reason} But then ${problem}.`, problem } : { content, rule, reason },
    );
  }
  return suggestions.sort((a, b) => Number('problem' in a) - Number('problem' in b));
}
