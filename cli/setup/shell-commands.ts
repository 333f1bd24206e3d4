// The command lines that git is given. Each finds Plait when it runs, since an upgrade of Node moves both Node and
// the packages installed with it.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { withSlashes } from '#internal';
import { shellWord } from '../output.js';

/** When a tool fails, git puts its backup in the file's place, which would undo the choices written so far. */
const KEEP_PROGRESS = '(cp -- "$MERGED" "$BACKUP" && false)';

/**
 * Git takes a driver that cannot start for one that found a conflict, and would leave our version with no markers.
 * It has filled in labels, and known `--diff-algorithm`, since 2.44. It ends the whole merge on a status above 128,
 * which `git merge-file` gives for a binary file.
 */
const MERGE_WITH_GIT = [
  `echo "warning: plait cannot be run, so git merges this file. Install it and run 'plait setup' again." >&2`,
  'set -- --diff-algorithm=histogram -L %X -L %S -L %Y',
  'test "$3" = %%X && set -- -L ours -L base -L theirs',
  'git merge-file --marker-size %L "$@" %A %O %B || exit 1',
];

/** What npm adds to PATH for one run does not count. */
function isOnPath(script: string): boolean {
  const directories = (process.env.PATH ?? '').split(delimiter).filter((path) => !path.includes('node_modules'));
  const found = directories.map((directory) => join(directory, 'plait')).find(existsSync);
  return found !== undefined && realpathSync(found) === script;
}

/**
 * Makes `"$@"` the command for Plait: this script if it is still there, run by this Node or else the one on PATH, and
 * otherwise `plait`. If PATH leads to this script today, `plait` comes first, so that a newer copy takes over.
 */
function findPlait(): string {
  const script = realpathSync(process.argv[1]);
  const [nodeWord, scriptWord] = [process.execPath, script].map((path) => shellWord(withSlashes(path)));
  const unlessOnPath = isOnPath(script) ? ' && ! command -v plait >/dev/null' : '';
  return [
    `set -- ${nodeWord} ${scriptWord}`,
    'test -x "$1" || set -- node "$2"',
    `test -f "$2"${unlessOnPath} || set -- plait`,
  ].join('; ');
}

export function mergetoolCommand(flags: string): string {
  return `${findPlait()}; "$@" resolve${flags} --files -- "$BASE" "$LOCAL" "$REMOTE" "$MERGED" || ${KEEP_PROGRESS}`;
}

export function driverCommand(flags: string): string {
  return [
    // In a driver's command, git reads % as the start of a placeholder.
    findPlait().replaceAll('%', '%%'),
    `"$@" merge-file --driver${flags} --marker-size %L --path %P -L %X -L %S -L %Y %A %O %B && exit`,
    'code=$?',
    // A status cannot tell conflicts from a Node that is too old, or from a version manager's dead shim.
    '"$@" --version >/dev/null 2>&1 && exit $code',
    ...MERGE_WITH_GIT,
  ].join('; ');
}
