import type { Config } from '../config/config.js';
import type { Sharing } from '../fs/files.js';

const GROUP = 0o660;
const EVERYBODY = 0o664;
const SHARED_WITH: Record<string, number> = { group: GROUP, all: EVERYBODY, world: EVERYBODY, everybody: EVERYBODY };
const WRITE_BITS = 0o222;
const READ_BITS = 0o444;
const SET_GROUP_ID = 0o2000;

/** The bits that `core.sharedRepository` asks for, and whether they replace the umask's or add to them. */
function sharedBits(config: Config): { bits: number; isExact: boolean } | undefined {
  const text = config.get('core.sharedRepository') ?? '';
  if (/^0?[0-7]{3}$/.test(text)) return { bits: Number.parseInt(text, 8) & 0o666, isExact: true };
  const value = config.booleanOr('core.sharedRepository', ['umask', ...Object.keys(SHARED_WITH)]);
  if (!value || value === 'umask') return undefined;
  return { bits: value === true ? (text === '2' ? EVERYBODY : GROUP) : SHARED_WITH[value], isExact: false };
}

/** Without this, the directories that one user's merge makes would refuse the next user's objects. */
export function sharingOf(config: Config, commonDir: string): Sharing | undefined {
  const shared = sharedBits(config);
  if (!shared) return undefined;
  return {
    directory: commonDir,
    permissionsFor({ kind, permissions }) {
      const wanted = shared.bits | (shared.isExact ? 0 : permissions);
      if (kind === 'directory') return wanted | ((wanted & READ_BITS) >> 2) | (wanted & 0o060 ? SET_GROUP_ID : 0);
      return permissions & WRITE_BITS ? wanted : wanted & ~WRITE_BITS;
    },
  };
}
