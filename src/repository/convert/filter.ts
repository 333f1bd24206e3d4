// The `filter` attribute: the user's own programs, such as Git LFS and git-crypt.
import { PlaitError } from '../../errors.js';
import { concatBytes } from '../../text/bytes.js';
import { type Programs, quoteForShell } from '../host.js';
import { programDirectory } from '../programs/environment.js';
import type { RepositoryParts } from '../repository.js';
import type { Conversion } from './converter.js';
import { type Direction, FilterProcess } from './filter-process.js';

interface Job {
  readonly direction: Direction;
  readonly path: string;
  readonly content: Uint8Array;
}

async function runOnce(programs: Programs, cwd: string, command: string, { path, content }: Job): Promise<Uint8Array> {
  const line = command.replace(/%([f%])/g, (_, letter) => (letter === 'f' ? quoteForShell(path) : '%'));
  const program = await programs.startShell(line, { cwd });
  program.write(content);
  program.endInput();
  const pieces: Uint8Array[] = [];
  for (let piece = await program.read(); piece; piece = await program.read()) pieces.push(piece);
  const status = await program.exit;
  if (status !== 0) throw new PlaitError('program-failed', `It exited with status ${status}.`);
  return concatBytes(pieces);
}

/** Undefined if the filter has no command for this direction. */
async function runFilter(parts: RepositoryParts, name: string, job: Job): Promise<Uint8Array | undefined> {
  const { config, programs, helpers } = parts;
  const processCommand = config.get(`filter.${name}.process`);
  const command = processCommand ?? config.get(`filter.${name}.${job.direction}`);
  if (!command) return undefined;
  if (!programs) {
    const message = `'${job.path}' needs filter=${name}, which is a program, and none can run on this file system.`;
    throw new PlaitError('unsupported', `${message} Use a repository on the disk.`, { paths: [job.path] });
  }
  const cwd = programDirectory(parts);
  if (!processCommand) return runOnce(programs, cwd, command, job);
  const running = helpers.get(command);
  const process =
    running instanceof FilterProcess ? running : new FilterProcess(() => programs.startShell(command, { cwd }));
  helpers.set(command, process);
  return process.convert(job.direction, job.path, job.content);
}

/** As in git, content passes unchanged through a filter that fails, unless the filter is `required`. */
export function filterConversion(parts: RepositoryParts, path: string, name: string): Conversion {
  const isRequired = parts.config.boolean(`filter.${name}.required`) === true;

  async function convert(direction: Direction, content: Uint8Array): Promise<Uint8Array> {
    let fault: string;
    try {
      const converted = await runFilter(parts, name, { direction, path, content });
      if (converted || !isRequired) return converted ?? content;
      fault = 'It has no such command.';
    } catch (error) {
      if (!(error instanceof PlaitError) || error.code !== 'program-failed') throw error;
      fault = error.message;
    }
    const failed = `The filter '${name}' could not ${direction} ${JSON.stringify(path)}. ${fault}`;
    if (isRequired) {
      const advice = `It is required, so check that it is installed, and the settings under filter.${name}.`;
      throw new PlaitError('program-failed', `${failed} ${advice}`, { paths: [path] });
    }
    parts.programs?.warn(`${failed} The file is used unfiltered.`);
    return content;
  }

  return { toWorkTree: (content) => convert('smudge', content), toRepository: (content) => convert('clean', content) };
}
