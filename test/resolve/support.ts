import { type MergeOptions, merge, resolve, suggest } from 'plait-merge';

export type Texts = [base: string, ours: string, theirs: string];

export const versionsOf = ([base, ours, theirs]: Texts) => ({ base, ours, theirs });
export const swapped = ([base, ours, theirs]: Texts): Texts => [base, theirs, ours];

/** The file as `auto` leaves it, or undefined if a conflict stays. */
export function settled(path: string | undefined, texts: Texts, options: MergeOptions = {}) {
  const result = merge(versionsOf(texts), { path, auto: true, ...options });
  return result.clean ? result.content : undefined;
}

/** The file after taking each first suggestion, and the rules behind them. */
export function suggested(path: string | undefined, texts: Texts) {
  const result = merge(versionsOf(texts), { path });
  const firsts = result.conflicts.map((conflict) => suggest(conflict)[0]);
  const { content } = resolve(result, (_, index) => firsts[index]?.content);
  return { content, rules: [...new Set(firsts.map((first) => first?.rule))] };
}
