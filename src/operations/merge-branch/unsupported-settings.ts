// Every setting that bears on a merge and that Plait does not apply. Each is warned of by name.
// docs/settings.md lists them too. Repository formats are refused on opening, in repository/opening/format.ts.
import type { Config } from '../../repository/config/config.js';
import type { RepositoryParts } from '../../repository/repository.js';

interface UnsupportedSetting {
  readonly key: string;
  /** When to warn: when git would have acted on it. */
  readonly outcome: 'warn' | 'warn-on-conflicts';
  /** Whether the value asks for something that Plait does not do. By default, whether it is true. */
  asks?(config: Config, key: string): boolean;
  /** The same, for an answer that depends on what is in the repository. */
  isDue?(parts: RepositoryParts): Promise<boolean>;
  readonly advice: string;
}

/** Loose objects are spread evenly over 256 directories, so one of them gives an estimate. */
const SAMPLE_DIRECTORY = '17';
const DEFAULT_LOOSE_LIMIT = 6700;
const DEFAULT_PACK_LIMIT = 50;

const isSet = (config: Config, key: string): boolean => config.get(key) !== undefined;

function isValue(word: string): UnsupportedSetting['asks'] {
  return (config, key) => config.get(key)?.toLowerCase() === word;
}

function differsFromCommitEncoding(config: Config, key: string): boolean {
  const plain = (name = 'UTF-8'): string => name.toLowerCase().replaceAll('-', '');
  return isSet(config, key) && plain(config.get(key)) !== plain(config.get('i18n.commitEncoding'));
}

async function needsPacking({ config, files, commonDir }: RepositoryParts): Promise<boolean> {
  const looseLimit = config.integer('gc.auto') ?? DEFAULT_LOOSE_LIMIT;
  if (looseLimit <= 0 || config.boolean('maintenance.auto') === false) return false;
  const packLimit = config.integer('gc.autoPackLimit') ?? DEFAULT_PACK_LIMIT;
  const loose = await files.list(`${commonDir}/objects/${SAMPLE_DIRECTORY}`);
  const packs = (await files.list(`${commonDir}/objects/pack`)).filter((name) => name.endsWith('.pack'));
  return loose.length > Math.ceil(looseLimit / 256) || (packLimit > 0 && packs.length > packLimit);
}

const MAINTENANCE = {
  outcome: 'warn',
  asks: isSet,
  isDue: needsPacking,
  advice: "The repository is due for packing: run 'git maintenance run --auto'.",
} as const;

export const UNSUPPORTED_SETTINGS: readonly UnsupportedSetting[] = [
  {
    key: 'core.safecrlf',
    outcome: 'warn-on-conflicts',
    asks: (config, key) => Boolean(config.booleanOr(key, ['warn'])),
    advice: "To have line endings checked, stage the resolutions with 'git add'.",
  },
  {
    key: 'diff.algorithm',
    outcome: 'warn',
    asks: isValue('patience'),
    advice: 'It aligns with histogram in place of patience.',
  },
  {
    key: 'i18n.logOutputEncoding',
    outcome: 'warn',
    asks: differsFromCommitEncoding,
    advice: 'Messages that it quotes are not converted to that encoding.',
  },
  { key: 'core.ignoreStat', outcome: 'warn', advice: 'The files that it writes are not marked assume-unchanged.' },
  {
    key: 'sparse.expectFilesOutsideOfPatterns',
    outcome: 'warn',
    advice: 'It still checks files outside the patterns before replacing them.',
  },
  { key: 'core.maxTreeDepth', outcome: 'warn', asks: isSet, advice: 'Its own limit is 2,048 directories.' },
  { key: 'core.lockfilePid', outcome: 'warn', advice: 'Its locks have no file that names their process.' },
  {
    key: 'core.unsetenvvars',
    outcome: 'warn',
    asks: isSet,
    advice: 'Hooks and merge drivers still get those variables.',
  },
  { key: 'gc.auto', ...MAINTENANCE },
  { key: 'gc.autoPackLimit', ...MAINTENANCE },
  { key: 'maintenance.auto', ...MAINTENANCE },
];

function askedFor(config: Config, outcomes: readonly UnsupportedSetting['outcome'][]): UnsupportedSetting[] {
  return UNSUPPORTED_SETTINGS.filter(
    ({ key, outcome, asks }) => outcomes.includes(outcome) && (asks ? asks(config, key) : config.boolean(key)),
  );
}

function describe({ key, advice }: UnsupportedSetting): string {
  return `Plait does not apply ${key}. ${advice}`;
}

/** A line about each setting that git would have acted on in this merge, and Plait does not. */
export async function ignoredSettings(
  parts: RepositoryParts,
  { hasConflicts } = { hasConflicts: true },
): Promise<string[]> {
  const lines: string[] = [];
  for (const setting of askedFor(parts.config, hasConflicts ? ['warn', 'warn-on-conflicts'] : ['warn'])) {
    if (!setting.isDue || (await setting.isDue(parts))) lines.push(describe(setting));
  }
  return lines;
}
