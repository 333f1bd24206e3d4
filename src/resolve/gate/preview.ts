import { type Region, takenSide } from '../../diff3/regions.js';
import type { Side } from '../../diff3/versions.js';
import type { Conflict, MergeResult } from '../../text/types.js';
import { type DecodedFile, textAt, textOf } from '../decoded-file.js';

/** The text that takes the place of some conflicts. A conflict's key is its `ranges`. */
export type Settled = ReadonlyMap<Conflict['ranges'], string>;

export function settledIn(file: DecodedFile, { resolutions }: MergeResult): Settled {
  return new Map(resolutions.map(({ conflict, content }) => [conflict.ranges, textOf(file, content)]));
}

/** The text of each region of the merged file. A conflict that stays open gets the lines of `filler`, or else none. */
export function previewRegions(file: DecodedFile, settled: Settled, filler?: Side): string[] {
  const textIn = (region: Region): string => {
    const side = region.kind === 'conflict' ? filler : takenSide(region);
    return settled.get(region) ?? (side ? textAt(file, side, region[side]) : '');
  };
  const texts = file.regions.map(textIn);
  const last = texts.findLastIndex((text) => text !== '');
  // As in the printed file, only the last line may lack an ending.
  return texts.map((text, at) => (at < last && text !== '' && !text.endsWith('\n') ? `${text}\n` : text));
}

/** The sides to fill the open conflicts with, each in turn. One will do if none is open. */
export function fillersFor(file: DecodedFile, settled: Settled): readonly Side[] {
  return file.regions.some((region) => region.kind === 'conflict' && !settled.has(region))
    ? ['ours', 'theirs']
    : ['ours'];
}
