// The settings that make git call Plait.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { shellWord } from '../output.js';

/** These choose among tools, so a user may have set them before, or may have changed them since. */
export const SELECTORS: readonly string[] = ['merge.tool', 'merge.default'];
export const NAME = 'plait';

/** When a tool fails, git puts its backup in the file's place, which would undo the choices written so far. */
const KEEP_PROGRESS = '(cp -- "$MERGED" "$BACKUP" && false)';

/** Plain `plait` if PATH leads to this program, else full paths. What npm adds to PATH for one run does not count. */
function invocation(): string {
  const script = realpathSync(process.argv[1]);
  const directories = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((directory) => !directory.includes('node_modules'));
  const found = directories.map((directory) => join(directory, NAME)).find(existsSync);
  return found && realpathSync(found) === script ? NAME : `${shellWord(process.execPath)} ${shellWord(script)}`;
}

export interface Wishes {
  readonly driver: boolean;
  readonly auto?: boolean;
}

/** Every setting that `plait setup` can write. Those that the flags do not ask for are undefined. */
export function registration({ driver, auto }: Wishes): Record<string, string | undefined> {
  const [plait, autoFlag] = [invocation(), auto ? ' --auto' : ''];
  // In a driver's command, git reads % as the start of a placeholder.
  const mergeFile = `${plait.replaceAll('%', '%%')} merge-file --driver${autoFlag}`;
  const ifDriver = (value: string): string | undefined => (driver ? value : undefined);
  return {
    'mergetool.plait.cmd': `${plait} resolve${autoFlag} --files -- "$BASE" "$LOCAL" "$REMOTE" "$MERGED" || ${KEEP_PROGRESS}`,
    'mergetool.plait.trustExitCode': 'true',
    'merge.tool': NAME,
    'merge.plait.name': ifDriver('Plait'),
    'merge.plait.driver': ifDriver(`${mergeFile} --marker-size %L --path %P -L %X -L %S -L %Y %A %O %B`),
    'merge.plait.recursive': ifDriver('text'),
    'merge.default': ifDriver(NAME),
  };
}
