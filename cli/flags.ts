import { type Command, InvalidArgumentError, Option } from 'commander';

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

/**
 * A flag whose value, as in git, can only follow `=`, so that `--word-diff A B` names two files.
 * Alone, it means the first choice.
 */
export function attachedValue(command: Command, flag: string, description: string, choices: string[]): Option {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => parseOptions(args.map((arg) => (arg === flag ? `${flag}=${choices[0]}` : arg)));
  return new Option(`${flag} [=value]`, description).choices(choices);
}
