import type { cherryPick, merge } from 'isomorphic-git';

/** The arguments of isomorphic-git's own `merge`. */
export type MergeArguments = Parameters<typeof merge>[0];

/** The arguments of isomorphic-git's own `cherryPick`. */
export type CherryPickArguments = Parameters<typeof cherryPick>[0];
