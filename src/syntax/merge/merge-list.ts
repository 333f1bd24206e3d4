// Merges a node by its children.
import { mapVersions, opposite, SIDES, trivialSide, VERSIONS, type Versions } from '../../diff3/versions.js';
import type { Language } from '../language.js';
import { Part } from '../part.js';
import type { Context } from './context.js';
import { changesOf, type Entry, itemOf } from './entries.js';
import type { Finding } from './findings.js';
import { entriesAboveHeader } from './header.js';
import { isRenamed, isRewritten, misplacedIn } from './identity.js';
import {
  confusesPositions,
  emptiesList,
  joinsStatements,
  mixesKeywords,
  mixesOperators,
  movesRemark,
  qualifiesImport,
  usesTooEarly,
} from './interplay.js';
import { type Item, type ItemList, isElement, successorsOf, takesComma } from './items.js';
import { findMoved } from './moves.js';
import { orderOf } from './order.js';
import { mergeSpacing, Spacing } from './spacing.js';
import { shapeOf } from './tokens.js';

/** Decides an entry that a side removed. It is kept, as a clash, if the other side changed it. */
function settleRemoval(entry: Entry, context: Context): void {
  const { base } = entry;
  const keeper = SIDES.find((side) => entry[side]);
  if (!base || (entry.ours && entry.theirs)) return;
  entry.isKept = false;
  const kept = keeper && entry[keeper];
  if (!kept || (kept.whole.text === base.whole.text && kept.remark === base.remark)) return;
  if (kept.remark.trim() !== base.remark.trim()) entry.findings.push('clash');
  else if (shapeOf(kept.whole) === shapeOf(base.whole)) entry.findings.push('reformatted');
  else entry.findings.push(findMoved(base, kept, keeper, context) ? 'moved' : 'clash');
  if (!entry.findings.includes('clash')) return;
  context.output.unmerged.push(base.whole);
  entry.isKept = keeper === 'ours';
}

/** True for a statement, or another line that is no member, which just one side added or removed. */
function isStepOfOneSide(entry: Entry): boolean {
  const item = itemOf(entry);
  return !entry.ours !== !entry.theirs && item.name === undefined && isElement(item) && item.gap.includes('\n');
}

function mergeItems(items: Versions<Item>, context: Context): void {
  const { output } = context;
  const start = output.text.length;
  const isGrouped = VERSIONS.some((version) => items[version].whole !== items[version].core);
  context.merge(
    mapVersions(items, ({ whole, core }) => (isGrouped && whole === core ? Part.groupOf([core]) : whole)),
    context,
  );
  if (isRewritten(items)) output.mark('rewritten', start);
  if (isRenamed(items)) output.mark('renamed', start);
}

function writeEntry(entry: Entry, comma: string, context: Context): void {
  const { output } = context;
  const { base, ours, theirs } = entry;
  const start = output.text.length;
  if (base && ours && theirs) mergeItems({ base, ours, theirs }, context);
  else {
    const { whole } = itemOf(entry);
    context.merge({ base: whole, ours: whole, theirs: whole }, context);
  }
  const own = itemOf(entry).remark;
  const remarks = { base: base?.remark ?? '', ours: ours?.remark ?? own, theirs: theirs?.remark ?? own };
  const side = trivialSide(remarks) ?? trivialSide(mapVersions(remarks, (remark) => remark.trim()));
  output.write(comma + remarks[side ?? 'ours']);
  for (const finding of side && !movesRemark(entry) ? entry.findings : ['clash' as const]) output.mark(finding, start);
}

/** For each entry that is kept, the comma after it. */
function commasOf(kept: readonly Entry[], lists: Versions<ItemList>, language: Language): string[] {
  const items = kept.map(itemOf);
  const has = (test: (item: Item) => boolean): boolean => VERSIONS.some((version) => lists[version].items.some(test));
  const isCommaList = language.commaLists?.includes(lists.base.owner.type) && !has(({ core }) => core.type === ',');
  if (!isCommaList && !has(({ comma }) => comma !== '')) return items.map(() => '');
  const lastComma = ({ items: own }: ItemList): string | undefined => own.findLast(isElement)?.comma;
  const trailing = mergeSpacing(mapVersions(lists, (list) => lastComma(list) ?? lastComma(lists.base) ?? ''));
  const [successors, last] = [successorsOf(items), items.findLast(isElement)];
  return items.map((item, at) =>
    item === last ? trailing : takesComma(item, successors[at]) ? item.comma || ',' : '',
  );
}

/** True if an entry ends with a comment that runs to the end of its line. */
function endsInLineComment(entry: Entry): boolean {
  return SIDES.some((side) => {
    const item = entry[side];
    const comment = item?.remark || (item?.core.isComment ? item.core.text : '');
    return comment !== '' && !comment.endsWith('*/');
  });
}

export function mergeList(lists: Versions<ItemList>, context: Context): void {
  const { output, language } = context;
  const start = output.text.length;
  const changes = changesOf(lists, context);
  const order = orderOf(changes, lists, language);
  for (const entry of order) {
    settleRemoval(entry, context);
    if (isStepOfOneSide(entry)) entry.findings.push('steps');
  }
  for (const entry of misplacedIn(order)) entry.findings.push('rearranged');
  const kept = order.filter(({ isKept }) => isKept);
  for (const entry of entriesAboveHeader(kept, lists, language)) entry.findings.push('header');
  const commas = commasOf(kept, lists, language);
  const spacing = new Spacing(lists, changes.entries, output.indent);

  let index = 0;
  // The findings about a removed entry cover the gap where it stood.
  let removed: Finding[] = [];
  function writeGap(gap: string): void {
    const gapStart = output.text.length;
    output.write(gap);
    for (const finding of removed) output.mark(finding, gapStart);
    removed = [];
  }
  for (const entry of order) {
    if (!entry.isKept) {
      removed.push(...entry.findings);
      continue;
    }
    const previous = kept[index - 1];
    const gap = spacing.between(previous, entry);
    if (previous && !gap.includes('\n') && endsInLineComment(previous)) entry.findings.push('clash');
    if (previous && joinsStatements(previous, entry)) entry.findings.push('joined');
    const mover = changes.moved.get(entry);
    if (mover && entry[opposite(mover)]?.whole.text !== entry.base?.whole.text) entry.findings.push('moved');
    writeGap(gap);
    writeEntry(entry, commas[index++], context);
  }
  writeGap(spacing.between(kept.at(-1), undefined));
  const hasCommas = commas.some(Boolean) || VERSIONS.some((version) => lists[version].owner.child(','));
  if (hasCommas && confusesPositions(order)) output.mark('positions', start);
  if (emptiesList(kept, lists)) output.mark('emptied', start);
  if (mixesKeywords(order)) output.mark('keywords', start);
  if (qualifiesImport(order, lists, language)) output.mark('qualified', start);
  if (mixesOperators(order, lists)) output.mark('operators', start);
  if (changes.moved.size > 0 && usesTooEarly(order, lists)) output.mark('early', start);
}
