import type { TableRecord } from './records.js';

/** Merges the sorted records of tables, given oldest first. Of those with one key the newest counts, even a deletion. */
export function* newestRecords<R extends TableRecord>(tables: readonly Iterator<R, void>[]): Generator<R, void> {
  const heads = tables.map((table) => table.next().value);
  for (;;) {
    let next: R | undefined;
    for (const head of heads) if (head && (!next || head.key <= next.key)) next = head;
    if (!next) return;
    yield next;
    for (const [at, head] of heads.entries()) if (head && head.key === next.key) heads[at] = tables[at].next().value;
  }
}
