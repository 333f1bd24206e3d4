// Which staged changes a subtree merge made. Nothing records `-X subtree`, so the directory must be worked out.
import type { Change } from '../../tree/diff-trees.js';
import { directoriesAround } from '../../tree/paths.js';

/**
 * The directories that `-X subtree` may have named, if it turned `their` changes into the `staged` ones. A staged
 * `lib/a.c` beside their `a.c` points to `lib`, and so does the reverse.
 */
export function possibleSubtrees(staged: readonly Change[], their: readonly Change[]): Set<string> {
  const directories = new Set<string>();
  function collect(longer: readonly Change[], shorter: readonly Change[]): void {
    const paths = new Set(shorter.map(({ path }) => path));
    for (const { path } of longer) {
      for (const directory of directoriesAround(path)) {
        if (paths.has(path.slice(directory.length + 1))) directories.add(directory);
      }
    }
  }
  collect(staged, their);
  collect(their, staged);
  return directories;
}
