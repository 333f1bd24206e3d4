// Seeded stand-ins for source files: mostly distinct lines, among blank ones and closing braces.
import { seededRandom } from './harness.js';

const COMMON_LINES = ['\n', '\n', '}\n', '  }\n', '    return result;\n'];
const WORDS = ['request', 'count', 'buffer', 'options', 'index', 'handler', 'value', 'config', 'stream', 'name'];

export function sourceLine(random) {
  if (random(4) === 0) return COMMON_LINES[random(COMMON_LINES.length)];
  const word = () => `${WORDS[random(WORDS.length)]}${random(100)}`;
  return `${'  '.repeat(random(4))}const ${word()} = ${word()}(${word()});\n`;
}

export function withEdits(lines, edits, random) {
  const edited = [...lines];
  for (let edit = 0; edit < edits; edit++) {
    edited.splice(random(edited.length), random(4), ...Array.from({ length: random(6) }, () => sourceLine(random)));
  }
  return edited;
}

export const fileOf = (lines) => Buffer.from(lines.join(''));

/** From 50 to 3,200 lines each, with a few edits on each side. */
export function generateFiles(count) {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => {
    const base = Array.from({ length: 50 << random(7) }, () => sourceLine(random));
    const side = () => fileOf(withEdits(base, 1 + random(8), random));
    return { base: fileOf(base), ours: side(), theirs: side() };
  });
}
