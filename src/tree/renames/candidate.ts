import type { Entry } from '../entry.js';

/** Where a file is. `path` is the other two, joined. */
export interface Place {
  readonly path: string;
  readonly directory: string;
  readonly name: string;
}

/** A deleted or an added file, which may be one end of a rename. It serves for one search. */
export class Candidate<P extends Place = Place> {
  isPaired = false;

  constructor(
    readonly place: P,
    readonly entry: Entry,
    /** Why a deleted file's new name is worth a search: the other side changed it, or a directory rename depends on it. */
    readonly need?: 'content' | 'directory',
  ) {}
}
