import { type Command, CommanderError } from 'commander';
import { PlaitError } from 'plait-merge';
import { printJson } from './output.js';

/** Goes by the arguments themselves, because wrong usage can end their parsing before it reaches `--json`. */
export function asksForJson({ options }: Command, args: readonly string[]): boolean {
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const option = options.find(({ short, long }) => args[at] === short || args[at] === long);
    if (option?.long === '--json') return true;
    // In `-m --json`, it is a message.
    if (option?.required) at++;
  }
  return false;
}

/** Prints a refusal or wrong usage for a script. The text on stderr is apart from this. */
export function printJsonError(error: unknown): void {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) printJsonError(new PlaitError('invalid-argument', error.message.replace(/^error: /, '')));
  } else if (error instanceof PlaitError) {
    printJson({ error: { code: error.code, message: error.message, paths: error.paths } });
  }
}
