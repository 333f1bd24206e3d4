// Merges a node as text: a string, a comment, a name, or any node whose lines do not conflict.
import { mergeSequences } from '../../diff3/merge-sequences.js';
import { takenSide } from '../../diff3/regions.js';
import { mapVersions, opposite, SIDES, trivialSide, type Versions } from '../../diff3/versions.js';
import { higherSide } from '../../resolve/lexical/version-numbers.js';
import { splitLines } from '../../text/split-lines.js';
import type { Part } from '../part.js';
import type { Context } from './context.js';
import { textBefore } from './output.js';
import { plainString, shapeOf } from './tokens.js';

const MAX_VERSION_LENGTH = 200;

/** The line merge of three parts, with our lines where they conflict. */
export function mergeLines(parts: Versions<Part>, context: Context): { text: string; clean: boolean } {
  const lines = mapVersions(parts, ({ text }) => splitLines(`${text}\n`));
  context.spend(lines.base.length + lines.ours.length + lines.theirs.length);
  const { regions, clean } = mergeSequences(lines);
  const pieces = regions.flatMap((region) => {
    const side = takenSide(region);
    return lines[side].slice(region[side].start, region[side].end);
  });
  return { text: pieces.join('').slice(0, -1), clean };
}

/** For parts that both sides changed, and that cannot be merged by their children. */
export function mergeAsText(parts: Versions<Part>, context: Context): void {
  const { output } = context;
  const start = output.text.length;
  const edited = trivialSide(mapVersions(parts, shapeOf));
  const isShort = SIDES.every((side) => parts[side].text.length <= MAX_VERSION_LENGTH);
  const higher = isShort ? higherSide(mapVersions(parts, ({ text }) => textBefore(parts.ours) + text)) : undefined;
  if (edited) {
    const [changed, requoted] = [plainString(parts[edited]), plainString(parts[opposite(edited)])];
    if (changed && requoted) output.write(requoted.quote + changed.content + requoted.quote);
    else output.copy(parts[edited]);
    output.mark('reformatted', start);
  } else if (higher) {
    output.copy(parts[higher]);
    output.mark('version', start);
  } else {
    output.write(mergeLines(parts, context).text);
    output.mark('clash', start);
    output.unmerged.push(parts.base);
  }
}
