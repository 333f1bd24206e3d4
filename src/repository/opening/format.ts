import { PlaitError } from '../../errors.js';
import { OBJECT_FORMATS, type ObjectFormat } from '../../tree/object-format.js';
import type { Config } from '../config/config.js';
import type { Environment } from '../host.js';
import type { RefStorage } from '../refs/open-ref-store.js';

/** Extensions that change nothing for a merge, or that are honoured. */
const KNOWN_EXTENSIONS = [
  'noop',
  'noop-v1',
  'objectformat',
  'preciousobjects',
  'partialclone',
  'refstorage',
  'worktreeconfig',
  'relativeworktrees',
  'submodulepathconfig',
];

function unsupported(what: string, advice = 'Use git for this repository.'): PlaitError {
  return new PlaitError('unsupported', `This repository uses ${what}, which Plait does not support. ${advice}`);
}

/** Refuses what could not be read or written rightly. `local` is the repository's own file, without includes. */
export function checkFormat(local: Config): void {
  const version = local.integer('core.repositoryFormatVersion') ?? 0;
  if (version > 1) throw unsupported(`format version ${version}`);
  for (const key of local.keys().filter((name) => name.startsWith('extensions.'))) {
    const name = key.slice('extensions.'.length);
    const value = local.get(key);
    if (name === 'compatobjectformat') {
      // Git finds an object by its second id only if whoever wrote the object entered it in a map.
      throw unsupported(`a second id for each object (extensions.compatObjectFormat=${value})`);
    } else if (version === 1 && !KNOWN_EXTENSIONS.includes(name)) {
      // Version 0 has no extensions, so git passes over unknown ones there.
      throw unsupported(`the extension '${name}'`);
    }
  }
}

/** Reads a value such as `reftable` or `files:///srv/refs`. */
export function refStorageOf(local: Config, env: Environment): RefStorage {
  const named = env.GIT_REFERENCE_BACKEND || (local.get('extensions.refStorage') ?? 'files');
  const [, kind, path] = /^(files|reftable)(?::\/\/(.*))?$/s.exec(named) ?? [];
  if (kind === 'files' || kind === 'reftable') return { kind, path };
  if (env.GIT_REFERENCE_BACKEND) throw unsupported(`GIT_REFERENCE_BACKEND=${named}`, 'Unset it, or use git.');
  throw unsupported(`${named} ref storage`);
}

export function objectFormatOf(local: Config): ObjectFormat {
  const name = local.get('extensions.objectFormat') ?? 'sha1';
  const format = OBJECT_FORMATS.find((known) => known.name === name);
  if (!format) throw unsupported(`${name} object ids`);
  return format;
}
