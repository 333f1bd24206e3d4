import { directoriesAround, nameOf } from '../../tree/paths.js';
import { compileGlob } from '../attributes/glob.js';
import { joinPath } from '../fs/locations.js';
import type { RepositoryParts } from '../repository.js';

interface Pattern {
  readonly includes: boolean;
  matches(path: string, isDirectory: boolean): boolean;
}

/** The lines are those of a `.gitignore` file. Cone mode uses a few of their forms, with the same meaning. */
function parsePattern(line: string, ignoreCase: boolean): Pattern {
  const includes = !line.startsWith('!');
  const wantsDirectory = line.endsWith('/');
  const glob = line.slice(includes ? 0 : 1, wantsDirectory ? -1 : undefined);
  const isAnchored = glob.includes('/');
  const test = compileGlob(glob.replace(/^\//, ''), { ignoreCase });
  return {
    includes,
    matches: (path, isDirectory) => (isDirectory || !wantsDirectory) && test(isAnchored ? path : nameOf(path)),
  };
}

/** Says which paths belong in the work tree; undefined when the checkout is not sparse. */
export async function readSparseCheckout(parts: RepositoryParts): Promise<((path: string) => boolean) | undefined> {
  if (!parts.config.boolean('core.sparseCheckout')) return undefined;
  const text = await parts.files.readText(joinPath(parts.gitdir, 'info/sparse-checkout'));
  if (text === undefined) return undefined;
  const ignoreCase = parts.config.boolean('core.ignoreCase') ?? false;
  const lines = text.split('\n').map((line) => line.replace(/(?<!\\)\s+$/, ''));
  const patterns = lines.filter((line) => /^[^#]/.test(line)).map((line) => parsePattern(line, ignoreCase));
  return (path) => {
    for (const candidate of [path, ...directoriesAround(path)]) {
      const decisive = patterns.findLast((pattern) => pattern.matches(candidate, candidate !== path));
      if (decisive) return decisive.includes;
    }
    return false;
  };
}
