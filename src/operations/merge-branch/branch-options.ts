// What `branch.NAME.mergeOptions` asks for. This is loaded only when that is set.
import { PlaitError } from '../../errors.js';
import { splitWords } from '../../repository/config/split-words.js';
import { CLEANUP_MODES } from '../commit/commit-message.js';
import { parseStrategyOptions } from '../merge-commits/strategy-options.js';
import { STRATEGIES } from './strategies.js';
import type { MergeBranchOptions } from './types.js';

/** The flags that only the command acts on: a program that calls the library gets no summary or editor unasked. */
export interface CommandChoices {
  readonly stat?: boolean | 'compact';
  readonly quiet?: boolean;
  readonly edit?: boolean;
}

export interface BranchOptions extends MergeBranchOptions {
  readonly command: CommandChoices;
}

/** Each of these also has a form with `--no-`. */
const SWITCHES: Record<string, keyof MergeBranchOptions> = {
  ff: 'fastForward',
  commit: 'commit',
  squash: 'squash',
  verify: 'verify',
  log: 'log',
  signoff: 'signoff',
  autostash: 'autostash',
  'gpg-sign': 'sign',
  'verify-signatures': 'verifySignatures',
  'rerere-autoupdate': 'rerereAutoUpdate',
  'allow-unrelated-histories': 'allowUnrelatedHistories',
};

const COMMAND_FLAGS = new Map<string, CommandChoices>([
  ...['--stat', '--summary'].map((flag) => [flag, { stat: true }] as const),
  ...['--no-stat', '--no-summary', '--no-compact-summary', '-n'].map((flag) => [flag, { stat: false }] as const),
  ['--compact-summary', { stat: 'compact' }],
  ...['--quiet', '-q'].map((flag) => [flag, { quiet: true }] as const),
  ...['--verbose', '-v'].map((flag) => [flag, { quiet: false }] as const),
  ...['--edit', '-e'].map((flag) => [flag, { edit: true }] as const),
  ['--no-edit', { edit: false }],
  ...['--progress', '--no-progress'].map((flag) => [flag, {}] as const),
]);

const LONG_NAMES: Record<string, string> = { '-s': '--strategy', '-X': '--strategy-option', '-S': '--gpg-sign' };
const NEEDS_VALUE = ['--strategy', '--strategy-option', '--cleanup', '--into-name'];

/** Gives each flag its long name and its value, however they were written: `-Xours`, `-X ours`, `--cleanup=strip`. */
function* flagsIn(words: string[]): Generator<{ word: string; name: string; value: string | undefined }> {
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const long = LONG_NAMES[word.slice(0, 2)];
    const [name, attached] = long ? [long, word.slice(2) || undefined] : word.split(/=(.*)/s);
    const next = attached === undefined && NEEDS_VALUE.includes(name) ? words.shift() : undefined;
    yield { word: next === undefined ? word : `${word} ${next}`, name, value: attached ?? next };
  }
}

/** Undefined for a flag or a value that is not known. */
function optionsFor(name: string, value: string | undefined): MergeBranchOptions | undefined {
  if (value === undefined) {
    const [, no, bare = ''] = /^--(no-)?(.*)/.exec(name) ?? [];
    if (Object.hasOwn(SWITCHES, bare)) return { [SWITCHES[bare]]: !no };
    return name === '--ff-only' ? { fastForward: 'only' } : undefined;
  }
  const cleanup = CLEANUP_MODES.find((mode) => mode === value);
  if (name === '--cleanup' && cleanup) return { cleanup };
  if (name === '--strategy' && STRATEGIES.has(value)) return { strategy: STRATEGIES.get(value) };
  if (name === '--log' && /^\d+$/.test(value)) return { log: Number(value) };
  if (name === '--gpg-sign') return { sign: true, signingKey: value };
  return name === '--into-name' ? { intoName: value } : undefined;
}

export function parseBranchOptions(key: string, line: string): BranchOptions {
  const [options, command] = [{}, {}];
  const strategyOptions: string[] = [];
  for (const { word, name, value } of flagsIn(splitWords(key, line))) {
    const meaning = optionsFor(name, value);
    if (meaning) Object.assign(options, meaning);
    else if (COMMAND_FLAGS.has(word)) Object.assign(command, COMMAND_FLAGS.get(word));
    else if (name === '--strategy-option' && value) strategyOptions.push(value);
    else
      throw new PlaitError(
        'unsupported',
        `Plait does not support '${word}' in ${key}. Remove it, or use git for this.`,
      );
  }
  return { ...options, ...parseStrategyOptions(strategyOptions), command };
}
