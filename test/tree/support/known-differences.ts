import { isDeepStrictEqual } from 'node:util';
import { git } from '../../support/run.js';
import type { Merged } from './memory-merge.js';
import type { Outcome } from './reference.js';
import { type Fork, missingLines } from './tangled-histories.js';

export type Comparison = { fork: Fork; merged: Merged; inGit: Outcome; directory: string };

const MOVE = /^Path updated|rename suggested/;
const NULL_ID = '0'.repeat(40);

/** Each way in which a merge may differ from git 2.55's. All are rows of docs/merge-differences.md. */
export const KNOWN_DIFFERENCES: Record<string, (comparison: Comparison) => boolean> = {
  'git refers to an object that does not exist': ({ inGit, directory }) =>
    [...inGit.stages, git(directory, 'ls-tree', '-r', inGit.tree)].some((text) => text.includes(NULL_ID)),

  'a rename onto an identical file': ({ fork, merged }) =>
    merged.conflicts.some(({ path, kind, movedFrom }) => {
      const [ours, theirs] = [fork.ours, fork.theirs].map((files) => files[movedFrom?.path ?? path]);
      return kind !== 'file-location' && ours !== undefined && isDeepStrictEqual(ours, theirs);
    }),

  'a file moved back to its old path, which the other side renamed': ({ merged }) =>
    merged.messages.some(({ type, paths }) => type === 'CONFLICT (rename/rename)' && paths[0] === paths[1]),

  'a file that makes room for a renamed directory is named after the other side': ({ merged, inGit }) => {
    const moves = ({ messages }: Pick<Merged, 'messages'>) =>
      messages.filter(({ type }) => type === 'CONFLICT (file/directory)').map(({ paths }) => paths);
    const isFilledByMove = (directory: string) =>
      inGit.messages.some(({ type, paths }) => MOVE.test(type) && paths[0].startsWith(`${directory}/`));
    return moves(merged).some(
      ([name, path]) => isFilledByMove(path) && moves(inGit).some((move) => move[1] === path && move[0] !== name),
    );
  },

  'git drops a version of a binary file or link whose new name is taken': ({ merged, inGit }) =>
    inGit.messages.some(
      ({ type, paths: [, oldPath] }) =>
        type === 'CONFLICT (rename involved in collision)' &&
        merged.conflicts.some(({ path, movedFrom }) => (movedFrom?.path ?? path) === oldPath) &&
        !inGit.stages.some((stage) => stage.endsWith(`\t${oldPath}`)),
    ),

  'git loses lines': ({ fork, inGit, directory }) => {
    const ids = git(directory, 'ls-tree', '-r', '--object-only', inGit.tree).split('\n').filter(Boolean);
    ids.push(...inGit.stages.map((stage) => stage.split(' ')[1]));
    return missingLines(fork, ids.length > 0 ? `${git(directory, 'show', ...ids)}\n` : '').length > 0;
  },

  'git drops one of two files when a directory rename moves one below the other': ({ merged, inGit }) =>
    merged.messages.some(({ type, paths: [, file] }) => {
      const about = (kind: RegExp) => inGit.messages.filter((message) => kind.test(message.type));
      return (
        type === 'CONFLICT (file/directory)' &&
        about(MOVE).some(({ paths }) => paths[0].startsWith(`${file}/`)) &&
        !about(/file\/directory/).some(({ paths }) => paths[1] === file)
      );
    }),

  'git drops a file that a directory rename moved': ({ merged, inGit, directory }) => {
    const paths = git(directory, 'ls-tree', '-r', '--name-only', inGit.tree).split('\n');
    const moves = inGit.messages.filter(({ type }) => MOVE.test(type));
    return moves.some(({ paths: [newPath] }) => merged.files.has(newPath) && !paths.includes(newPath));
  },
};
