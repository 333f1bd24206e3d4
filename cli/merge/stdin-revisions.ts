import { createInterface } from 'node:readline';
import { PlaitError } from 'plait-merge';
import type { MergeCommitsOptions } from 'plait-merge/git';

export type Revisions = Pick<MergeCommitsOptions, 'base' | 'ours' | 'theirs'>;

/** The merges that `merge-tree --stdin` is asked for, one a line. */
export async function* revisionsFromStdin(): AsyncGenerator<Revisions> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    const words = /^(?:(\S+) -- )?(\S+) (\S+)$/.exec(line);
    if (!words) {
      const message = `Cannot read the input line '${line}'. Write 'OURS THEIRS' or 'BASE -- OURS THEIRS'.`;
      throw new PlaitError('invalid-argument', message);
    }
    yield { base: words[1], ours: words[2], theirs: words[3] };
  }
}
