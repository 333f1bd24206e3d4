import type { merge } from 'isomorphic-git';

/** The arguments of isomorphic-git's own `merge`. */
export type MergeArguments = Parameters<typeof merge>[0];
