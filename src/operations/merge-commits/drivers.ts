import { mapVersions, VERSIONS, type Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import type { Config } from '../../repository/config/config.js';
import { joinPath } from '../../repository/fs/locations.js';
import { quoteForShell } from '../../repository/host.js';
import { programDirectory } from '../../repository/programs/environment.js';
import type { RepositoryParts } from '../../repository/repository.js';

/** `auto` is `text` with the `auto` option on. */
export type LineDriver = 'text' | 'union' | 'auto';

/** One of the built-in ways to merge a file, or a command of the user's. */
export type Driver = LineDriver | 'binary' | CommandDriver;

/** A higher status is how a shell reports a program that a signal ended, such as 139 for a segmentation fault. */
const HIGHEST_CONFLICT_STATUS = 128;

export interface CommandDriver {
  readonly name: string;
  readonly command: string;
}

export interface DriverJob {
  readonly path: string;
  readonly contents: Versions<Uint8Array>;
  readonly labels: Versions<string>;
  readonly markerSize: number;
  readonly signal: AbortSignal | undefined;
}

function driverNamed(config: Config, name: string | undefined): Driver {
  const command = name === undefined ? undefined : config.get(`merge.${name}.driver`);
  // The driver that `plait setup` registers is Plait's own line merge, so it needs no process.
  if (name === 'plait') return command?.split(' ').includes('--auto') ? 'auto' : 'text';
  if (name !== undefined && command !== undefined) return { name, command };
  if (name !== undefined && ['name', 'recursive'].some((field) => config.get(`merge.${name}.${field}`) !== undefined)) {
    throw new PlaitError('bad-config', `The merge driver '${name}' has no command. Set merge.${name}.driver.`);
  }
  return name === 'binary' || name === 'union' ? name : 'text';
}

/** The driver that a path's `merge` attribute asks for. A driver may name another for merging merge bases. */
export function chooseDriver(config: Config, attribute: string | boolean | undefined, isVirtual: boolean): Driver {
  if (typeof attribute === 'boolean') return attribute ? 'text' : 'binary';
  const name = attribute ?? config.get('merge.default');
  const substitute = isVirtual && name !== undefined ? config.get(`merge.${name}.recursive`) : undefined;
  return driverNamed(config, substitute ?? name);
}

/** Whether some driver is given the label of the merge base, in which git abbreviates the commit's id. */
export function driversNeedBaseLabel(config: Config): boolean {
  return config.settings.some(({ key, value }) => /^merge\..+\.driver$/s.test(key) && value?.includes('%S'));
}

function fillIn(command: string, files: Versions<string>, { path, labels, markerSize }: DriverJob): string {
  const quoted = mapVersions(labels, (label) => quoteForShell(label));
  const values: Record<string, string> = {
    ...{ O: files.base, A: files.ours, B: files.theirs },
    ...{ S: quoted.base, X: quoted.ours, Y: quoted.theirs },
    ...{ L: String(markerSize), P: quoteForShell(path), '%': '%' },
  };
  return command.replace(/%(.)/g, (placeholder, letter: string) => values[letter] ?? placeholder);
}

/** Runs the command on three temporary files. It leaves its result in %A, and exits with 0 if that is clean. */
export async function runDriver(
  { programs, files, dir, gitdir }: RepositoryParts,
  { name, command }: CommandDriver,
  job: DriverJob,
): Promise<{ content: Uint8Array; clean: boolean }> {
  const failure = (code: 'unsupported' | 'program-failed', trouble: string): PlaitError =>
    new PlaitError(code, `The merge driver '${name}' for ${job.path} ${trouble}. Check merge.${name}.driver.`, {
      paths: [job.path],
    });
  if (!programs) throw failure('unsupported', 'is a program, and none can run on this file system');
  const cwd = programDirectory({ dir, gitdir });
  // Relative names that need no quoting, because commands are written both with quotes around %A and without.
  const stem = `.merge_file_${crypto.randomUUID().slice(0, 8)}`;
  const names = mapVersions(job.contents, (_, version) => `${stem}_${version}`);
  try {
    for (const version of VERSIONS) await files.create(joinPath(cwd, names[version]), job.contents[version]);
    const status = await programs.runShell(fillIn(command, names, job), [], { cwd, signal: job.signal });
    if (status > HIGHEST_CONFLICT_STATUS) throw failure('program-failed', `crashed, with status ${status}`);
    const content = await files.read(joinPath(cwd, names.ours));
    if (!content) throw failure('program-failed', 'left no result in %A');
    return { content, clean: status === 0 };
  } finally {
    for (const version of VERSIONS) await files.remove(joinPath(cwd, names[version]));
  }
}
