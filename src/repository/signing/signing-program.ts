// Runs gpg, gpgsm or ssh-keygen, or what the settings put in their place.
import { PlaitError } from '../../errors.js';
import { pathFromBytes } from '../../tree/paths.js';
import { badSetting, type Config } from '../config/config.js';
import { ignoreFailure } from '../fs/failures.js';
import { TEMPORARY_PREFIX } from '../fs/files.js';
import { joinPath } from '../fs/locations.js';
import type { RunOptions } from '../host.js';
import { programDirectory } from '../programs/environment.js';
import type { RepositoryParts } from '../repository.js';

const DEFAULT_PROGRAMS = { openpgp: 'gpg', x509: 'gpgsm', ssh: 'ssh-keygen' } as const;

/** As in `gpg.format`. */
export type SignatureFormat = keyof typeof DEFAULT_PROGRAMS;

export interface TextOutput {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function configuredFormat(config: Config): SignatureFormat {
  const format = config.get('gpg.format') ?? 'openpgp';
  if (Object.hasOwn(DEFAULT_PROGRAMS, format)) return format as SignatureFormat;
  throw badSetting('gpg.format', format, `one of ${Object.keys(DEFAULT_PROGRAMS).join(', ')}`);
}

export function programFor(config: Config, format: SignatureFormat): string {
  const key = config.lastKeyOf([`gpg.${format}.program`, ...(format === 'openpgp' ? ['gpg.program'] : [])]);
  return (key && config.path(key)) ?? DEFAULT_PROGRAMS[format];
}

/** Without the carriage returns that programs print on Windows. */
export function outputText(bytes: Uint8Array): string {
  return pathFromBytes(bytes).replaceAll('\r\n', '\n');
}

export async function runForText(
  parts: RepositoryParts,
  [program, ...args]: readonly string[],
  options: Pick<RunOptions, 'input' | 'signal'>,
): Promise<TextOutput> {
  if (!parts.programs) {
    const message = `Signatures need '${program}', and no program can run on this file system. To sign, pass onSign.`;
    throw new PlaitError('unsupported', message);
  }
  const output = await parts.programs.capture(program, args, { ...options, cwd: programDirectory(parts) });
  return { status: output.status, stdout: outputText(output.stdout), stderr: outputText(output.stderr) };
}

/** What a program has to say to people, indented to stand within a message. */
export function quotedComplaint(stderr: string): string {
  const lines = stderr.split('\n').filter((line) => line.trim() !== '' && !line.startsWith('[GNUPG:] '));
  return lines.map((line) => `  ${line}\n`).join('');
}

/** Holds `content` in a private file while `work` runs, for programs that take only names of files. */
export async function withTemporaryFile<Result>(
  { files, gitdir }: RepositoryParts,
  content: Uint8Array | string,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  const path = joinPath(gitdir, TEMPORARY_PREFIX + crypto.randomUUID());
  try {
    await files.create(path, content, { mode: 0o600 });
    return await work(path);
  } finally {
    await files.remove(path).catch(ignoreFailure);
  }
}
