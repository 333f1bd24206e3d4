import { type Command, Option } from 'commander';
import { PlaitError } from 'plait-merge';
import type { ConfigText } from '#internal';
import { print, visible } from '../output.js';
import { openCurrentRepository } from '../repository.js';
import { editConfig, globalConfigPath, localConfigPath } from '../setup/config-file.js';
import { NAME, registration, SELECTORS, type Wishes } from '../setup/registration.js';

const DRIVER_LIMIT = "Git passes no -X option to a merge driver. If you use 'git merge -X ours', give --no-driver.";

const EXAMPLES = `
${DRIVER_LIMIT}

Examples:
  plait setup                    in this repository
  plait setup --global --auto    everywhere, and settle the conflicts that need no thought
  plait setup --remove           put back the settings that were there before`;

interface Flags extends Wishes {
  readonly global?: boolean;
  readonly remove?: boolean;
}

async function configPath(flags: Flags): Promise<string> {
  if (flags.global) return globalConfigPath();
  const repository = await openCurrentRepository().catch((cause: unknown) => {
    if (!(cause instanceof PlaitError && cause.code === 'not-a-repository')) throw cause;
    throw new PlaitError(cause.code, 'This is not a git repository. Run this in one, or give --global.', { cause });
  });
  await repository.close();
  return localConfigPath(repository);
}

function applySetting(config: ConfigText, key: string, wanted: string | undefined): ConfigText {
  const present = config.get(key);
  const isSelector = SELECTORS.includes(key);
  if (wanted === undefined) return isSelector && present !== NAME ? config : config.without(key);
  return present === wanted ? config : config.with(key, wanted, isSelector);
}

function describeChange(key: string, before: string | undefined, after: string | undefined): string {
  const was = before !== undefined && SELECTORS.includes(key) ? ` (was ${before})` : '';
  return `  ${visible(after === undefined ? `removed ${key}` : `${key} = ${after}${was}`)}\n`;
}

async function runSetup(flags: Flags): Promise<void> {
  const path = await configPath(flags);
  const changes: string[] = [];
  editConfig(path, (original) =>
    Object.entries(registration(flags)).reduce((config, [key, value]) => {
      const changed = applySetting(config, key, flags.remove ? undefined : value);
      if (changed !== config) changes.push(describeChange(key, config.get(key), changed.get(key)));
      return changed;
    }, original),
  );
  if (changes.length === 0) {
    print(`Nothing to change: Plait is ${flags.remove ? 'not' : 'already'} set up in ${visible(path)}\n`);
    return;
  }
  print(`Changed ${visible(path)}:\n${changes.join('')}`);
  if (flags.remove) return;
  if (flags.driver) print(`${DRIVER_LIMIT}\n`);
  print(`To undo this, run 'plait setup${flags.global ? ' --global' : ''} --remove'.\n`);
}

export function define(command: Command): void {
  command
    .summary("register Plait as git's mergetool and merge driver")
    .description("Make 'git mergetool' open the resolver, and have git use Plait to merge the content of files.")
    .option('--global', "change your own git settings, not this repository's")
    .addOption(new Option('--auto', 'also settle the conflicts that need no thought').conflicts('remove'))
    .option('--no-driver', 'register only the mergetool')
    .option('--remove', 'undo the setup, and put back the settings that it replaced')
    .addHelpText('after', EXAMPLES)
    .action(runSetup);
}
