import { isRegularFile } from '../entry.js';
import type { Candidate } from './candidate.js';

/** Among identical files, one that keeps its name is looked for this far, as git does. */
const MAX_COMPARED_NAMES = 100;
const NONE = -1;

/** A file may gain or lose its executable bit as it moves, but not change its type. */
function identityOf({ entry }: Candidate): string {
  return isRegularFile(entry.mode) ? entry.id : `${entry.mode} ${entry.id}`;
}

/** Deleted files by their content. Those that are identical form a linked list of their positions, in order. */
export class IdenticalFiles<File extends Candidate> {
  private readonly first = new Map<string, number>();
  private readonly next: Int32Array;

  constructor(private readonly files: readonly File[]) {
    this.next = new Int32Array(files.length);
    for (let position = files.length - 1; position >= 0; position--) {
      const identity = identityOf(files[position]);
      this.next[position] = this.first.get(identity) ?? NONE;
      this.first.set(identity, position);
    }
  }

  /** Removes and returns a file that is identical to `added`: one of the same name, or else the first. */
  take(added: Candidate): File | undefined {
    const { files, next } = this;
    const identity = identityOf(added);
    const first = this.first.get(identity) ?? NONE;
    if (first === NONE) return undefined;
    if (next[first] !== NONE && files[first].place.name !== added.place.name) {
      for (let before = first, count = 1; next[before] !== NONE && count < MAX_COMPARED_NAMES; count++) {
        const position = next[before];
        if (files[position].place.name === added.place.name) {
          next[before] = next[position];
          return files[position];
        }
        before = position;
      }
    }
    this.first.set(identity, next[first]);
    return files[first];
  }
}
