// `sequencer/opts`, in which git keeps the options of a cherry-pick or a revert, in the format of its settings.
import { Config } from '../../../repository/config/config.js';
import { parseConfigFile } from '../../../repository/config/config-file.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { asksToSign } from '../../commit/create-commit.js';
import { printStrategyOptions } from '../../merge-commits/strategy-options.js';
import { readStrategy } from '../sequence/saved-strategy.js';
import { onlyGitGoesOn } from '../sequence/sequence.js';
import type { StepOptions } from '../steps/step.js';
import type { ReplayOperation } from '../types.js';

export const OPTIONS_FILE = 'sequencer/opts';

/** What each name means when it is true, in the order that git writes them. */
const SWITCHES: Readonly<Record<string, StepOptions>> = {
  'no-commit': { commit: false },
  edit: { edit: true },
  'allow-empty': { allowEmpty: true },
  'drop-redundant-commits': { empty: 'drop' },
  'keep-redundant-commits': { empty: 'keep' },
  signoff: { signoff: true },
  'record-origin': { recordOrigin: true },
  'allow-ff': { fastForward: true },
};

function quoted(value: string): string {
  return /^[\w@.=%-]*$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

/** Undefined if all are at their defaults. */
export function printPickOptions(options: StepOptions): string | undefined {
  const isOn = (meaning: StepOptions): boolean =>
    Object.entries(meaning).every(([name, value]) => Reflect.get(options, name) === value);
  const entries = [
    ...Object.keys(SWITCHES).flatMap((name) => (isOn(SWITCHES[name]) ? [[name, 'true']] : [])),
    ...(options.mainline ? [['mainline', String(options.mainline)]] : []),
    ...(asksToSign(options) ? [['gpg-sign', options.signingKey ?? '']] : []),
    ...printStrategyOptions(options).map((text) => ['strategy-option', text]),
    ...(options.rerereAutoUpdate === undefined ? [] : [['allow-rerere-auto', String(options.rerereAutoUpdate)]]),
  ];
  if (entries.length === 0) return undefined;
  return `[options]\n${entries.map(([name, value]) => `\t${name} = ${quoted(value)}\n`).join('')}`;
}

export function parsePickOptions({ config }: RepositoryParts, operation: ReplayOperation, text = ''): StepOptions {
  const saved = new Config(parseConfigFile(text, OPTIONS_FILE));
  const cleanup = saved.get('options.default-msg-cleanup');
  if (cleanup && cleanup !== config.get('commit.cleanup')) throw onlyGitGoesOn(operation, `has --cleanup=${cleanup}`);
  const key = saved.get('options.gpg-sign');
  return Object.assign(
    { mainline: saved.integer('options.mainline'), rerereAutoUpdate: saved.boolean('options.allow-rerere-auto') },
    ...Object.keys(SWITCHES).flatMap((name) => (saved.boolean(`options.${name}`) ? [SWITCHES[name]] : [])),
    key === undefined ? {} : { sign: true, signingKey: key || undefined },
    readStrategy(operation, saved.get('options.strategy'), saved.getAll('options.strategy-option')),
  );
}
