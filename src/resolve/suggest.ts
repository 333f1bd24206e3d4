import { checkType, invalidArgument } from '../arguments.js';
import { mapVersions, VERSIONS } from '../diff3/versions.js';
import { decodeText, encodeText, isBinary, stringFromUnits } from '../text/bytes.js';
import { bytesOf, contentLike } from '../text/content.js';
import { isDecodable } from '../text/encoding.js';
import type { Conflict, Content } from '../text/types.js';
import { bothInserted } from './rules/both-inserted.js';
import { lineByLine } from './rules/line-by-line.js';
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

export function candidatesFor<C extends Content>(conflict: Conflict<C>, { rules = [] }: RuleOptions) {
  const { file, hasBase } = conflict;
  if (VERSIONS.some((version) => isBinary(bytesOf(file.versions[version].slice(0, 8000))))) return [];
  const bytes = mapVersions<Content, Uint8Array>(conflict, bytesOf);
  const isUnicode = VERSIONS.every((version) => isDecodable(bytes[version]));
  const input = { ...mapVersions(bytes, isUnicode ? decodeText : stringFromUnits), path: file.path, hasBase };
  const seen = new Set<string>();
  return [...rules, lineByLine, bothInserted].flatMap((rule) => {
    const proposal = rule.propose(input);
    if (!proposal || seen.has(proposal.content)) return [];
    const { content, reason, auto } = proposal;
    seen.add(content);
    const encoded = isUnicode ? encodeText(content) : Uint8Array.from(content, (unit) => unit.charCodeAt(0));
    return [{ content: contentLike(conflict.ours, encoded), rule: rule.name, reason, auto }];
  });
}

/** Ways to settle a conflict, best first and no two alike. There may be none, and a binary file has none. */
export function suggest<C extends Content>(conflict: Conflict<C>, options: RuleOptions = {}): Suggestion<C>[] {
  checkType('conflict', conflict, 'object');
  checkRuleOptions(options);
  return candidatesFor(conflict, options).map(({ content, rule, reason }) => ({ content, rule, reason }));
}
