import { Command, CommanderError } from 'commander';
import { PlaitError } from 'plait-merge';
import manifest from '../package.json' with { type: 'json' };
import { asksForJson, printJsonError } from './json-errors.js';
import { commandIn } from './launch/command-name.js';
import { print, tell, tellError } from './output.js';

interface CommandModule {
  /** Declares the arguments, options, help and action. The action sets `process.exitCode`, or throws. */
  define(command: Command): void;
  /** The exit statuses for wrong usage and for a thrown error, where they are not 2. */
  readonly failureStatus?: { readonly usage: number; readonly error: number };
}

/** Loaded on demand, so that no command pays for another's imports. */
const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  merge: () => import('./commands/merge.js'),
  rebase: () => import('./commands/rebase.js'),
  'cherry-pick': () => import('./commands/cherry-pick.js'),
  revert: () => import('./commands/revert.js'),
  resolve: () => import('./commands/resolve.js'),
  'merge-file': () => import('./commands/merge-file.js'),
  'merge-tree': () => import('./commands/merge-tree.js'),
  diff: () => import('./commands/diff.js'),
  lcs: () => import('./commands/lcs.js'),
  setup: () => import('./commands/setup.js'),
  demo: () => import('./commands/demo.js'),
};

function enterDirectory(directory: string): void {
  try {
    if (directory) process.chdir(directory);
  } catch (cause) {
    throw new PlaitError('invalid-argument', `Cannot change to '${directory}'. Give -C an existing directory.`, {
      cause,
    });
  }
}

export async function runProgram(args: string[]): Promise<void> {
  let failureStatus = { usage: 2, error: 2 };
  let wantsJson = false;
  try {
    const program = new Command('plait')
      .description("Three-way merges with git's answers, and a resolver for the conflicts.")
      .version(manifest.version)
      .option('-C <directory>', 'run as if started in this directory', enterDirectory)
      .enablePositionalOptions()
      .exitOverride()
      .configureOutput({ writeOut: print, writeErr: (text) => tell(text.replace(/\n$/, '')) })
      .addHelpText('after', '\nExample:\n  plait demo    merge the branches of a sample repository');
    const wanted = commandIn(args);
    const isKnown = Object.hasOwn(COMMANDS, wanted);
    for (const name of isKnown ? [wanted] : Object.keys(COMMANDS)) {
      const module = await COMMANDS[name]();
      const command = program.command(name).showHelpAfterError(`Run 'plait ${name} --help' for usage.`);
      module.define(command);
      if (!isKnown) continue;
      failureStatus = module.failureStatus ?? failureStatus;
      wantsJson = asksForJson(command, args);
    }
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : failureStatus.usage;
    } else {
      tellError(error);
      process.exitCode = failureStatus.error;
    }
    try {
      if (wantsJson) printJsonError(error);
    } catch (failure) {
      tellError(failure);
    }
  }
}
