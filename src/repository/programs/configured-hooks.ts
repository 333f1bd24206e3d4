// The hooks that `hook.NAME.event` and `hook.NAME.command` define, as git-hook(1) describes them.
import { PlaitError } from '../../errors.js';
import type { Config } from '../config/config.js';

/** The events of githooks(5). No hook may take one as its name, since `hook.EVENT.enabled` would be ambiguous. */
const EVENTS = new Set(
  `applypatch-msg commit-msg fsmonitor-watchman p4-changelist p4-post-changelist p4-pre-submit p4-prepare-changelist
  post-applypatch post-checkout post-commit post-index-change post-merge post-receive post-rewrite post-update
  pre-applypatch pre-auto-gc pre-commit pre-merge-commit pre-push pre-rebase pre-receive prepare-commit-msg
  proc-receive push-to-checkout reference-transaction sendemail-validate update`.split(/\s+/),
);

export interface ConfiguredHook {
  readonly event: string;
  readonly command: string;
}

/** In the order of the `event` settings. One that is repeated moves to the end; an empty one clears that hook's. */
function subscriptions(config: Config): { name: string; event: string }[] {
  let found: { name: string; event: string }[] = [];
  for (const { key, value: event = '' } of config.settings) {
    const name = /^hook\.(.+)\.event$/s.exec(key)?.[1];
    if (name === undefined) continue;
    found = found.filter((earlier) => earlier.name !== name || (event !== '' && earlier.event !== event));
    if (event !== '') found.push({ name, event });
  }
  return found;
}

/** The enabled hooks of all events, in the order to run them. Throws `bad-config` for one that git would reject. */
export function configuredHooks(config: Config): ConfiguredHook[] {
  return subscriptions(config).flatMap(({ name, event }) => {
    if (EVENTS.has(name)) {
      throw new PlaitError('bad-config', `hook.${name}.event names a hook after an event. Give it another name.`);
    }
    if (config.boolean(`hook.${name}.enabled`) === false) return [];
    const command = config.get(`hook.${name}.command`);
    if (command === undefined) {
      throw new PlaitError('bad-config', `hook.${name}.command is not set. Set it, or remove hook.${name}.event.`);
    }
    return config.boolean(`hook.${event}.enabled`) === false ? [] : [{ event, command }];
  });
}
