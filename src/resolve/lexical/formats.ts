import { VERSIONS } from '../../diff3/versions.js';
import type { LineConflict } from '../line-conflict.js';
import { keyOf } from './keys.js';

/** Formats in which a line with a key is a setting or a dependency of its own, wherever it stands in its section. */
const SETTINGS =
  /\.(?:ini|cfg|properties|env|editorconfig)$|(?:^|[/\\])go\.mod$|(?:requirements|constraints)[\w/\\.-]*\.(?:txt|in)$/i;

/** True if the file's format says that each of these lines stands alone. Elsewhere, neighbours often belong together. */
export function linesStandAlone(conflict: LineConflict): boolean {
  const isSetting = (line: string): boolean => keyOf(line.trim()) !== undefined && !/\\\s*$/.test(line);
  return SETTINGS.test(conflict.file.path) && VERSIONS.every((version) => conflict[version].every(isSetting));
}
