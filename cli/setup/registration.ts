// The settings that make git call Plait.
import { driverCommand, mergetoolCommand } from './shell-commands.js';

/** These choose among tools, so a user may have set them before, or may have changed them since. */
export const SELECTORS: readonly string[] = ['merge.tool', 'merge.default'];
export const NAME = 'plait';

export interface Wishes {
  readonly driver: boolean;
  readonly auto?: boolean;
}

/** Every setting that `plait setup` can write. Those that the flags do not ask for are undefined. */
export function registration({ driver, auto }: Wishes): Record<string, string | undefined> {
  const flags = auto ? ' --auto' : '';
  const ifDriver = (value: string): string | undefined => (driver ? value : undefined);
  return {
    'mergetool.plait.cmd': mergetoolCommand(flags),
    'mergetool.plait.trustExitCode': 'true',
    'merge.tool': NAME,
    'merge.plait.name': ifDriver('Plait'),
    'merge.plait.driver': ifDriver(driverCommand(flags)),
    'merge.plait.recursive': ifDriver('text'),
    'merge.default': ifDriver(NAME),
  };
}
