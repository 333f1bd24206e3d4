import type { Config } from '../config/config.js';
import type { Calls } from './calls.js';

/** The kinds of file that Plait writes and `core.fsync` names. The journal is flushed whatever the setting says. */
export type Component = 'loose-object' | 'index' | 'reference' | 'journal';

/** Git's other names, such as `pack`, stand for files that Plait never writes. */
const COMPONENTS: ReadonlyMap<string, readonly Component[]> = new Map([
  ['loose-object', ['loose-object']],
  ['objects', ['loose-object']],
  ['index', ['index']],
  ['reference', ['reference']],
  ['committed', ['loose-object', 'reference']],
  ['added', ['loose-object', 'reference', 'index']],
  ['all', ['loose-object', 'reference', 'index']],
]);

/** By default git flushes none of these, so a name with a `-` before it has nothing to take away. */
export function flushedComponents(config: Config): Set<Component> {
  const names = (config.get('core.fsync') ?? '').split(/[\s,]+/).filter(Boolean);
  // As in git, the start of a name will do.
  const named = [...COMPONENTS].filter(([full]) => names.some((name) => full.startsWith(name)));
  const flushed = new Set(named.flatMap(([, components]) => components));
  return config.boolean('core.fsyncObjectFiles') ? flushed.add('loose-object') : flushed;
}

interface Handle {
  sync(): Promise<void>;
  close(): Promise<void>;
}

/** Waits until a file or directory has reached the disk. */
export async function flush(calls: Calls, path: string | Uint8Array): Promise<void> {
  if (!calls.has('open')) return;
  const open = async (flags: string): Promise<number | Handle> => calls.call('open', path, flags);
  // Windows flushes only what is open for writing, but a directory or a loose object opens only for reading.
  const opened = await open('r+').catch(() => open('r'));
  try {
    if (typeof opened !== 'number') await opened.sync();
    else if (calls.has('fsync')) await calls.call('fsync', opened);
  } finally {
    await (typeof opened === 'number' ? calls.call('close', opened) : opened.close());
  }
}
