export type Environment = Readonly<Record<string, string | undefined>>;

export interface RunOptions {
  readonly cwd: string;
  /** Added to the environment. */
  readonly env?: Environment;
  /** Gives the program the terminal, as an editor needs. Otherwise it has no input and its output goes to stderr. */
  readonly interactive?: boolean;
  readonly signal?: AbortSignal;
}

/** Runs the user's hooks, merge drivers and editor. Rejects with `program-failed` if one cannot start or is killed. */
export interface Programs {
  isExecutable(path: string): Promise<boolean>;
  /** Resolves to the exit status. */
  run(path: string, args: readonly string[], options: RunOptions): Promise<number>;
  /** Runs a command line of the user's in `sh`, with `args` added as quoted words. Resolves to the exit status. */
  runShell(command: string, args: readonly string[], options: RunOptions): Promise<number>;
}
