import { type Command, Option } from 'commander';
import type { ConcludeOptions } from 'plait-merge/git';

export interface SignFlags {
  /** The key, empty for the usual one, or false for `--no-gpg-sign`. */
  readonly gpgSign?: string | false;
}

/** As in git, a key must be attached to its flag, so that `-S topic` names a branch. */
function withAttachedKeys(command: Command, args: readonly string[]): string[] {
  const takesValue = (arg: string | undefined): boolean =>
    command.options.some(({ required, short, long }) => required && arg !== undefined && [short, long].includes(arg));
  const switches = command.options.filter(({ required, optional }) => !required && !optional);
  // Switches may stand before it in one word, as in `-qS`.
  const letters = switches.map(({ short = '' }) => short.slice(1)).join('');
  const bare = new RegExp(`^(?:--gpg-sign|-([${letters}]*)S)$`);
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, at) => {
    const match = at < end && !takesValue(args[at - 1]) && bare.exec(arg);
    return match ? [...(match[1] ? [`-${match[1]}`] : []), '--gpg-sign='] : [arg];
  });
}

/** Declares `-S[KEY]`, `--gpg-sign[=KEY]` and `--no-gpg-sign`. */
export function addSignFlags(command: Command): Command {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => parseOptions(withAttachedKeys(command, args));
  return command
    .addOption(new Option('-S, --gpg-sign [=key]', 'sign the commit, by default with user.signingKey'))
    .option('--no-gpg-sign', 'commit unsigned although commit.gpgSign is set');
}

export function signOptionsOf({ gpgSign }: SignFlags): Pick<ConcludeOptions, 'sign' | 'signingKey'> {
  return gpgSign === undefined ? {} : { sign: gpgSign !== false, signingKey: gpgSign || undefined };
}
