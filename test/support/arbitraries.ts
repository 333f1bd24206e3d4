import fc from 'fast-check';

/** Few distinct values, so that sequences repeat themselves and can be aligned in many ways. */
export const tokens = (maxLength: number) =>
  fc.integer({ min: 1, max: 12 }).chain((alphabet) => fc.array(fc.nat(alphabet), { maxLength, size: 'max' }));

export const repetitiveLine = fc.constantFrom('\n', '}\n', 'a\n', 'b\n', 'c\n', 'let x = 1;\n', 'é€😀\n', 'dos\r\n');

/** `items` after a few insertions, deletions and replacements. */
export function editsOf<T>(items: T[], item: fc.Arbitrary<T>) {
  const edit = fc.tuple(fc.nat(items.length), fc.nat(3), fc.array(item, { maxLength: 3 }));
  return fc
    .array(edit, { maxLength: 4 })
    .map((edits) => edits.reduce((edited, [at, count, added]) => edited.toSpliced(at, count, ...added), items));
}

export function relatedLines(line: fc.Arbitrary<string> = repetitiveLine, maxLength = 30) {
  return fc
    .array(line, { maxLength, size: 'max' })
    .chain((base) => fc.record({ base: fc.constant(base), ours: editsOf(base, line), theirs: editsOf(base, line) }));
}

/** Three related texts, of which some lack their final newline. */
export function relatedTexts(line?: fc.Arbitrary<string>, maxLength?: number) {
  return fc.tuple(relatedLines(line, maxLength), fc.nat(31)).map(([{ base, ours, theirs }, cut]) => {
    const join = (lines: string[], bit: number) =>
      cut < 8 && cut & bit ? lines.join('').replace(/\r?\n$/, '') : lines.join('');
    return { base: join(base, 1), ours: join(ours, 2), theirs: join(theirs, 4) };
  });
}

export const splitLines = (text: string) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
