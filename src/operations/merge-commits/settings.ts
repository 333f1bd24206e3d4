import type { Algorithm } from '../../align/align.js';
import { PlaitError } from '../../errors.js';
import { badSetting, type Config } from '../../repository/config/config.js';
import type { MarkerStyle } from '../../text/types.js';
import type { RenameOptions } from '../../tree/types.js';

const STYLES: readonly MarkerStyle[] = ['merge', 'diff3', 'zdiff3'];

/** Plait's nearest alignment for each name that `diff.algorithm` and `--diff-algorithm` take. */
export const ALGORITHM_NAMES: ReadonlyMap<string, Algorithm> = new Map([
  ['lcs', 'lcs'],
  ['default', 'lcs'],
  ['myers', 'lcs'],
  ['minimal', 'lcs'],
  ['histogram', 'histogram'],
  ['patience', 'histogram'],
]);

/** The alignment that one of git's algorithm names maps to. */
export function parseAlgorithm(name: string): Algorithm {
  const algorithm = ALGORITHM_NAMES.get(name.toLowerCase());
  if (algorithm) return algorithm;
  const known = [...ALGORITHM_NAMES.keys()].join(', ');
  throw new PlaitError('invalid-argument', `There is no diff algorithm '${name}'. Use one of ${known}.`);
}

/** `git merge` and `git rebase` read this setting, and `git merge-tree` does not. */
export function configuredAlgorithm(config: Config): Algorithm | undefined {
  const name = config.get('diff.algorithm');
  if (name === undefined) return undefined;
  const algorithm = ALGORITHM_NAMES.get(name.toLowerCase());
  if (!algorithm) throw badSetting('diff.algorithm', name, `one of ${[...ALGORITHM_NAMES.keys()].join(', ')}`);
  return algorithm;
}

export function configuredStyle(config: Config): MarkerStyle {
  const value = config.get('merge.conflictStyle') ?? 'merge';
  const style = STYLES.find((known) => known === value);
  if (style) return style;
  throw new PlaitError('bad-config', `merge.conflictStyle is '${value}'. Set it to one of ${STYLES.join(', ')}.`);
}

/** A merge never looks for copies, so asking for them means renames. */
function configuredRenames(config: Config, key: string): boolean | undefined {
  const value = config.booleanOr(key, ['copy', 'copies']);
  return value === undefined ? undefined : value !== false;
}

export function withRenameSettings(config: Config, options: RenameOptions): RenameOptions {
  const limit = options.renameLimit ?? config.integer('merge.renameLimit') ?? config.integer('diff.renameLimit') ?? 0;
  return {
    renames: options.renames ?? configuredRenames(config, 'merge.renames') ?? configuredRenames(config, 'diff.renames'),
    renameThreshold: options.renameThreshold,
    renameLimit: limit > 0 ? limit : undefined,
    directoryRenames: options.directoryRenames ?? config.booleanOr('merge.directoryRenames', ['conflict']),
  };
}
