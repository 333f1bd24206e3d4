import { PlaitError } from '../../errors.js';
import type { Environment } from '../host.js';
import { canonicalKey, type Setting } from './config-file.js';

const QUOTED_WORD = String.raw`'[^']*'(?:\\['!]'[^']*')*`;
/** `'key'='value'`, `'key'=` for no value, or the older `'key=value'`. */
const PARAMETER = new RegExp(String.raw`(${QUOTED_WORD})(?:(=)(${QUOTED_WORD})?)?(?:\s+|$)`, 'gy');

function badVariable(name: string, fault: string): PlaitError {
  return new PlaitError('bad-config', `The environment variable ${name} ${fault}. Correct it and try again.`);
}

function unquoteWord(word: string): string {
  return word.slice(1, -1).replace(/'\\(.)'/g, '$1');
}

function countedSettings(env: Environment): Setting[] {
  const count = env.GIT_CONFIG_COUNT || '0';
  if (!/^\d+$/.test(count)) throw badVariable('GIT_CONFIG_COUNT', 'is not a number');
  const required = (name: string): string => {
    const value = env[name];
    if (value === undefined) throw badVariable(name, 'is not set, although GIT_CONFIG_COUNT counts it');
    return value;
  };
  const settings: Setting[] = [];
  for (let index = 0; index < Number(count); index++) {
    settings.push({
      key: canonicalKey(required(`GIT_CONFIG_KEY_${index}`)),
      value: required(`GIT_CONFIG_VALUE_${index}`),
    });
  }
  return settings;
}

/** What `git -c key=value` hands to the programs that it runs. */
function commandLineSettings(parameters = ''): Setting[] {
  if (parameters.replace(PARAMETER, '') !== '') throw badVariable('GIT_CONFIG_PARAMETERS', 'is malformed');
  return Array.from(parameters.matchAll(PARAMETER), ([, first, equals, second]) => {
    const [key, value] = equals
      ? [unquoteWord(first), second && unquoteWord(second)]
      : unquoteWord(first).split(/=(.*)/s);
    return { key: canonicalKey(key), value };
  });
}

export function environmentSettings(env: Environment): Setting[] {
  return [...countedSettings(env), ...commandLineSettings(env.GIT_CONFIG_PARAMETERS?.trim())];
}
