import fc from 'fast-check';
import { openFile } from '../../cli/resolver/file/open-file.js';
import { meaningOf } from '../../cli/resolver/state/keys.js';
import { initialState, reduce } from '../../cli/resolver/state/reducer.js';
import type { State } from '../../cli/resolver/state/state.js';
import { arbitraryTexts, MERGING, sourceOf, type Texts } from './support.js';

const NAMED_KEYS = ['enter', 'escape', 'tab', 'ctrl-r', 'up', 'down', 'left', 'right', 'page-up', 'page-down'];

export const arbitraryKeys = fc.array(fc.constantFrom(...'otbBrdOTFmslxaunp[]fv!?gG Azzh/.,SX', ...NAMED_KEYS), {
  maxLength: 30,
  size: 'max',
});

export function deletedByThem(texts: Texts) {
  const source = sourceOf(texts, texts.ours);
  const stages = { base: source.entry.stages.base, ours: { id: '1'.repeat(40), mode: 0o100644 } };
  const entry = { kind: 'deleted-by-them', staged: false, stages } as const;
  return { ...source, contents: { ...source.contents, theirs: undefined }, entry };
}

export function arbitraryState(alphabet?: string[]) {
  const texts = arbitraryTexts(alphabet);
  const source = fc.oneof({ weight: 4, arbitrary: texts.map((texts) => sourceOf(texts)) }, texts.map(deletedByThem));
  const size = fc.record({ columns: fc.integer({ min: 40, max: 140 }), rows: fc.integer({ min: 14, max: 30 }) });
  return fc.tuple(fc.array(source, { minLength: 1, maxLength: 3 }), size).map(([sources, size]) =>
    initialState(
      sources.map((source) => openFile(source)),
      MERGING,
      size,
    ),
  );
}

/** Keys that would reach beyond the state do nothing. */
export function afterKey(state: State, key: string) {
  const meaning = meaningOf(state, key);
  if (meaning === 'auto') return reduce(state, { type: 'auto' });
  return typeof meaning === 'object' ? reduce(state, meaning) : state;
}
