import { type Command, InvalidArgumentError } from 'commander';
import { type MergeOptions, type MergeResult, merge, PlaitError, type Versions } from 'plait-merge';
import { algorithmFlag, parseAlgorithm } from '../algorithm.js';
import { readInput, replaceFile } from '../files.js';
import { parseCount } from '../flags.js';
import { areDriverFiles, driverOptions, leaveInConflict } from '../merge/driver.js';
import { printContent, tell, visible } from '../output.js';

export const failureStatus = { usage: 129, error: 255 };

/** Higher statuses mean a signal or a failure. */
const MAX_CONFLICT_STATUS = 127;

interface Flags extends Pick<MergeOptions, 'style' | 'favor' | 'markerSize' | 'auto' | 'strict' | 'path'> {
  readonly stdout?: boolean;
  readonly quiet?: boolean;
  readonly driver?: boolean;
  readonly objectId?: boolean;
  readonly L?: string[];
  readonly diffAlgorithm?: string;
}

function addLabel(label: string, earlier: string[] = []): string[] {
  if (earlier.length === 3) throw new InvalidArgumentError('There are only three labels: ours, base and theirs.');
  return [...earlier, label];
}

function report({ resolutions, warnings }: MergeResult, name: string): void {
  for (const { conflict, rule, reason } of resolutions) {
    tell(`auto: ${visible(name)}:${conflict.ranges.ours.start + 1}: ${reason} (${rule})`);
  }
  for (const { message } of warnings) tell(`warning: ${visible(name)}: ${visible(message)}`);
}

function optionsOf(names: Versions<string>, flags: Flags): MergeOptions {
  // A blob may be named as `topic:src/a.ts` or `:2:src/a.ts`.
  const ourPath = flags.objectId ? names.ours.replace(/^:[0-3]:|^[^:]*:/, '') : names.ours;
  const { style, favor, auto, strict, path = ourPath } = flags;
  const [ours = names.ours, base = names.base, theirs = names.theirs] = flags.L ?? [];
  return {
    path,
    style,
    favor,
    auto,
    strict,
    labels: { ours, base, theirs },
    markerSize: flags.markerSize || undefined,
    algorithm: flags.diffAlgorithm === undefined ? undefined : parseAlgorithm(flags.diffAlgorithm),
    joinAcrossPunctuation: true,
  };
}

function mergeText(files: Versions<Uint8Array>, options: MergeOptions): MergeResult<Uint8Array> {
  const result = merge(files, options);
  if (!result.binary) return result;
  throw new PlaitError(
    'unsupported',
    `${options.path} is binary, so it has no lines to merge. Keep one version whole.`,
  );
}

interface FileMerge {
  readonly result: MergeResult<Uint8Array>;
  /** With the parser that was loaded, if any. */
  readonly options: MergeOptions;
}

async function mergeWithParser(files: Versions<Uint8Array>, options: MergeOptions, flags: Flags): Promise<FileMerge> {
  if (!options.auto && !options.strict) return { result: mergeText(files, options), options };
  const { withSyntaxOfOneFile } = await import('../merge/syntax.js');
  return withSyntaxOfOneFile({ path: options.path ?? '', size: files.ours.length, quiet: flags.quiet }, (syntax) => ({
    result: mergeText(files, { ...options, syntax }),
    options: { ...options, syntax },
  }));
}

/** Reads the settings only for a file with conflicts, because loading their reader takes longer than most merges. */
async function inConfiguredStyle(
  files: Versions<Uint8Array>,
  { result, options }: FileMerge,
): Promise<MergeResult<Uint8Array>> {
  // The style also matters to --union, which repeats the lines that a conflict's sides share unless it is narrowed.
  const dependsOnStyle = options.favor ? result.regions.some(({ kind }) => kind === 'resolved') : !result.clean;
  if (options.style || !dependsOnStyle) return result;
  const { configuredStyle } = await import('../merge/conflict-style.js');
  const style = await configuredStyle();
  return style === 'merge' ? result : mergeText(files, { ...options, style });
}

function readFiles({ ours, base, theirs }: Versions<string>): Versions<Uint8Array> {
  return { ours: readInput(ours), base: readInput(base), theirs: readInput(theirs) };
}

async function mergeFiles(names: Versions<string>, options: MergeOptions, flags: Flags): Promise<void> {
  const blobs = flags.objectId ? await import('../merge/blobs.js') : undefined;
  const files = blobs ? await blobs.readBlobs(names) : readFiles(names);
  const result = await inConfiguredStyle(files, await mergeWithParser(files, options, flags));
  if (flags.stdout) printContent(result.content);
  else if (blobs) await blobs.storeAndPrintId(result.content);
  else replaceFile(names.ours, result.content);
  if (!flags.quiet) report(result, options.path ?? names.ours);
  process.exitCode = result.clean ? 0 : Math.min(result.markerCount || 1, MAX_CONFLICT_STATUS);
}

function run(ours: string, base: string, theirs: string, flags: Flags): Promise<void> {
  const names = { ours, base, theirs };
  const options = optionsOf(names, flags);
  if (flags.objectId || (!flags.driver && !areDriverFiles(names))) return mergeFiles(names, options, flags);
  return mergeFiles(names, driverOptions(options), flags).catch(leaveInConflict);
}

export function define(command: Command): void {
  command
    .summary('merge three files, as git merge-file does')
    .description('Merge the changes from BASE to THEIRS into OURS. The exit status is the number of conflicts.')
    .argument('<ours>', 'our version, which is replaced by the result')
    .argument('<base>', 'the common ancestor')
    .argument('<theirs>', 'their version')
    .option('-p, --stdout', 'print the result, and leave OURS as it is')
    .option('--object-id', 'merge three blobs of this repository, store the result and print its id')
    .option('-q, --quiet', 'print no warnings')
    .option('-L <label>', 'name the versions on the markers; up to three times, for ours, base and theirs', addLabel)
    .option('--diff3', 'show the base in conflicts')
    .option('--zdiff3', 'show the base, and move lines that both sides share out of conflicts')
    .option('--no-diff3', 'leave the base out, whatever merge.conflictStyle says')
    .option('--no-zdiff3', 'the same as --no-diff3')
    .option('--ours', 'settle conflicts with our side')
    .option('--theirs', 'settle conflicts with their side')
    .option('--union', 'settle conflicts with both sides')
    .option('--marker-size <n>', 'the length of conflict markers', parseCount)
    .addOption(algorithmFlag())
    .option('--auto', 'settle the conflicts that need no thought, and report each')
    .option('--strict', 'make conflicts of clean merges that look wrong')
    .option('--path <name>', "the file's real name, when OURS is a temporary copy")
    .option('--driver', "act as git's merge driver, as plait setup registers it")
    .addHelpText('after', '\nExample:\n  plait merge-file -p --diff3 mine.txt original.txt yours.txt')
    .action(run);
  // As in git, the last of each group wins.
  for (const style of ['diff3', 'zdiff3']) {
    command.on(`option:${style}`, () => command.setOptionValue('style', style));
    command.on(`option:no-${style}`, () => command.setOptionValue('style', 'merge'));
  }
  for (const favor of ['ours', 'theirs', 'union']) {
    command.on(`option:${favor}`, () => command.setOptionValue('favor', favor));
  }
}
