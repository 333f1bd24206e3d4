// The versions of a file are mostly alike, so they share the strings of their lines, which saves time and memory.
import type { MergeResult, Versions } from 'plait-merge';
import type { Version } from '#internal';
import { joined, type Lines, slice, toLines } from './byte-lines.js';

const LINE_FEED = 0x0a;

function cutLike(ours: Lines, { regions }: MergeResult<Uint8Array>, version: Version, text: Buffer): Lines {
  let at = 0;
  function nextLine(): string {
    const start = at;
    at = text.indexOf(LINE_FEED, start) + 1 || text.length;
    return text.toString('latin1', start, at);
  }
  const parts = regions.map((region) => {
    if (region.kind !== 'stable') return Array.from({ length: region[version].end - region[version].start }, nextLine);
    const shared = slice(ours, region.ours);
    at = shared.reduce((end, line) => end + line.length, at);
    return shared;
  });
  return joined(parts);
}

/** The lines of the texts that were merged, whose endings are converted if a side converted them. */
export function linesOfVersions(result: MergeResult<Uint8Array>): Versions<Lines> {
  const ours = toLines(result.versions.ours);
  const linesOf = (version: Version): Lines =>
    toLines(result.versions[version], (text) => cutLike(ours, result, version, text));
  return { base: linesOf('base'), ours, theirs: linesOf('theirs') };
}
