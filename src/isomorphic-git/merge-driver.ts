import type { MergeDriverCallback, MergeDriverParams } from 'isomorphic-git';
import { checkType, invalidArgument } from '../arguments.js';
import { VERSIONS, type Versions } from '../diff3/versions.js';
import type { ContentMerger } from '../repository/repository.js';
import { merge } from '../resolve/merge.js';
import { nameOf, pathFromBytes, pathToBytes } from '../tree/paths.js';

/** Fixed, as in a repository, so that tools which look for markers find them. */
const MARKER_SIZE = 7;
/** What decoding leaves in place of bytes that are not UTF-8. */
const LOST_BYTES = '\ufffd';

function toVersions(name: string, texts: readonly string[]): Versions<string> {
  if (!Array.isArray(texts) || texts.length !== VERSIONS.length) throw invalidArgument(name, 'three strings', texts);
  return { base: texts[0], ours: texts[1], theirs: texts[2] };
}

/**
 * Plait's line merge, for the `mergeDriver` argument of isomorphic-git's own `merge`. That decodes files as UTF-8
 * first, so a file that decoding has damaged is reported as a conflict, where it would be committed damaged.
 */
export function mergeDriver(file: MergeDriverParams): { cleanMerge: boolean; mergedText: string } {
  checkType('the argument', file, 'object');
  const labels = toVersions('branches', file.branches);
  const result = merge(toVersions('contents', file.contents), { path: file.path, labels, markerSize: MARKER_SIZE });
  return { cleanMerge: result.clean && !result.content.includes(LOST_BYTES), mergedText: result.content };
}

/** The caller's driver, given text from which every byte can be had back. Undefined where Plait's own merge applies. */
export function toContentMerger(driver: MergeDriverCallback | undefined): ContentMerger | undefined {
  if (!driver || driver === mergeDriver) return undefined;
  return async ({ path, contents, labels }) => {
    const outcome = await driver({
      branches: VERSIONS.map((version) => labels[version]),
      contents: VERSIONS.map((version) => pathFromBytes(contents[version])),
      path: nameOf(path),
    });
    checkType("mergeDriver's mergedText", outcome?.mergedText, 'string');
    return { content: pathToBytes(outcome.mergedText), clean: Boolean(outcome.cleanMerge) };
  };
}
