/** Git's settings, from every source, as they were when the repository was opened. */
export interface Config {
  /** The last value of a key such as `merge.conflictStyle`. Section and name may be in any case. */
  get(key: string): string | undefined;
  getAll(key: string): string[];
  /** Rejects what git would, with `bad-config`. */
  boolean(key: string): boolean | undefined;
  integer(key: string): number | undefined;
  /** With a leading `~` expanded. */
  path(key: string): string | undefined;
  /** For keys such as `merge.ff` and `core.autocrlf`: one of `words` (given in lower case), or else a boolean. */
  booleanOr<Word extends string>(key: string, words: readonly Word[]): Word | boolean | undefined;
}
