import type { ByType, Types } from './rules.js';

const wordSets = new Map<string, ReadonlySet<string>>();

export function isAmong(word: string, words: string | undefined): boolean {
  if (words === undefined) return false;
  if (!wordSets.has(words)) wordSets.set(words, new Set(words.split(/\s+/)));
  return wordSets.get(words)?.has(word) === true;
}

const tables = new WeakMap<object, Map<string, unknown[]>>();
const NOTHING: readonly never[] = [];

/** The values of every key that lists this type. */
export function rulesFor<T>(table: ByType<T> | undefined, type: string): readonly T[] {
  if (!table) return NOTHING;
  let byType = tables.get(table);
  if (!byType) {
    byType = new Map();
    for (const [types, value] of Object.entries(table)) {
      for (const own of types.split(/\s+/)) byType.set(own, [...(byType.get(own) ?? []), value]);
    }
    tables.set(table, byType);
  }
  return (byType.get(type) as T[] | undefined) ?? NOTHING;
}

/** Every type that these lists or tables name. Most nodes have none of them, and are passed by. */
export function typesIn(...sources: readonly (Types | ByType<unknown> | undefined)[]): Set<string> {
  const lists = sources.flatMap((source = {}) => (typeof source === 'string' ? source : Object.keys(source)));
  return new Set(lists.join(' ').split(/\s+/));
}
