import type { FileSystem } from './fs/calls.js';
import type { Files } from './fs/files.js';
import type { Codec } from './objects/codec.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface RunOptions {
  readonly cwd: string;
  /** Added to the environment. */
  readonly env?: Environment;
  /** Gives the program the terminal, as an editor needs. Otherwise its output goes to stderr. */
  readonly interactive?: boolean;
  /** Its standard input, which it need not read. By default it has none. */
  readonly input?: string | Uint8Array;
  readonly signal?: AbortSignal;
}

export interface ProgramOutput {
  readonly status: number;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

/** A running program to talk with. What it writes to stderr goes to ours. */
export interface Conversation {
  /** What a program that has ended is sent is dropped; `read` then reports the end. */
  write(bytes: Uint8Array): void;
  /** The next piece of its output; undefined at the end. */
  read(): Promise<Uint8Array | undefined>;
  /** Ends its input. */
  endInput(): void;
  /** Its exit status. */
  readonly exit: Promise<number>;
  /** Ends a program that no longer keeps to its protocol. */
  kill(): void;
}

/** Runs the user's hooks, merge drivers and editor. Rejects with `program-failed` if one cannot start or is killed. */
export interface Programs {
  isExecutable(path: string): Promise<boolean>;
  /** Resolves to the exit status. */
  run(path: string, args: readonly string[], options: RunOptions): Promise<number>;
  /** Runs a command line of the user's in `sh`, with `args` added as quoted words. Resolves to the exit status. */
  runShell(command: string, args: readonly string[], options: RunOptions): Promise<number>;
  /** Runs a program, by its path or from PATH and with no shell, and collects what it prints. */
  capture(file: string, args: readonly string[], options: RunOptions): Promise<ProgramOutput>;
  /** Starts a command line of the user's in `sh`. While nobody reads from it, it does not keep this process alive. */
  startShell(command: string, options: RunOptions): Promise<Conversation>;
  /** Adds a line to the stream where programs report their troubles. */
  warn(message: string): void;
}

export type SystemFile = 'config' | 'attributes';

/** What comes with a file system that is the machine's own disk. */
export interface Machine {
  /** `env` is what every program inherits. */
  programs(env: Environment): Programs;
  /** Where the git on PATH is installed, such as `/usr`; undefined if there is none. */
  gitPrefix(env: Environment): string | undefined;
  /** Where that git reads the file for all users. A later one overrides an earlier. */
  systemFiles(env: Environment, name: SystemFile): string[];
  /** A user's home directory; undefined if the user is not known. */
  homeOf(user: string): string | undefined;
  /** Undefined where files have no numbered owners. */
  readonly userId: number | undefined;
}

/** A character encoding. Neither direction adds or drops a byte order mark. */
export interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

/** What differs between Node and other places where JavaScript runs. */
export interface Host {
  readonly codec: Codec;
  readonly env: Environment;
  /** Resolves to undefined for an unknown name. */
  readonly loadCharset?: (name: string) => Promise<Charset | undefined>;
  /** What relative paths start from. */
  currentDirectory(): string;
  /** `fs` counts as the real disk if it shows `directory` with the device and inode that the disk has. */
  connect(fs: FileSystem, directory: string): Promise<{ files: Files; machine: Machine | undefined }>;
}

/** One word that a POSIX shell reads back unchanged. */
export function quoteForShell(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
