// The `rebase.*` settings that Plait does not apply. Each is refused or warned of by name; docs/settings.md lists them.
import { PlaitError } from '../../../errors.js';
import { badSetting, type Config } from '../../../repository/config/config.js';
import type { RebaseOptions } from '../types.js';

/** Refuses where git would make other commits than Plait. Returns a notice for each lesser difference. */
export function checkRebaseSettings(config: Config, options: RebaseOptions, hasMerges: boolean): string[] {
  const keepsMerges = config.booleanOr('rebase.rebaseMerges', ['rebase-cousins', 'no-rebase-cousins']);
  if (hasMerges && (options.rebaseMerges ?? keepsMerges)) {
    const advice = "Use 'git rebase' to keep the branch's merges, or add --no-rebase-merges to drop them.";
    throw new PlaitError('unsupported', `Plait does not apply rebase.rebaseMerges. ${advice}`);
  }
  const backend = config.get('rebase.backend') ?? 'merge';
  if (backend !== 'merge' && backend !== 'apply') throw badSetting('rebase.backend', backend, 'merge or apply');
  const ignored = [
    backend === 'apply' && 'rebase.backend. It merges each commit, and applies no patches.',
    (options.updateRefs ?? config.boolean('rebase.updateRefs')) &&
      'rebase.updateRefs. Other branches stay on the old commits.',
    config.get('rebase.instructionFormat') &&
      "rebase.instructionFormat. The list of steps shows each commit's subject.",
  ];
  return ignored.flatMap((text) => (text ? `Plait does not apply ${text}` : []));
}
