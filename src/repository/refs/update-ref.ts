import { PlaitError } from '../../errors.js';
import type { Signature } from '../config/identity.js';
import { ignoreFailure } from '../fs/failures.js';
import { runHook } from '../programs/hooks.js';
import type { RepositoryParts } from '../repository.js';

/** A change to exactly the ref `name`. A value is an id or, for HEAD on a branch, the branch's full name. */
export interface RefUpdate {
  readonly name: string;
  /** Undefined if the ref is not to exist yet. */
  readonly from?: string;
  readonly to: string;
  /** For the reflog. */
  readonly message: string;
  readonly committer?: Signature;
}

function spelledForHook(value: string): string {
  return value.startsWith('refs/') ? `ref:${value}` : value;
}

/** Moves a ref as git's commands do, which lets the `reference-transaction` hook forbid it. */
export async function updateRef(parts: RepositoryParts, update: RefUpdate): Promise<void> {
  const { name, from, to } = update;
  const input = `${spelledForHook(from ?? parts.objects.format.noId)} ${spelledForHook(to)} ${name}\n`;
  const tell = (phase: string): Promise<number> => runHook(parts, 'reference-transaction', [phase], { input });
  async function ask(phase: string): Promise<void> {
    const status = await tell(phase);
    if (status === 0) return;
    throw new PlaitError(
      'program-failed',
      `The reference-transaction hook forbade moving ${name}, with status ${status}. See what it printed.`,
    );
  }
  await ask('preparing');
  const lock = await (name === 'HEAD' ? parts.refs.lockHead(from) : parts.refs.lock(name, from));
  try {
    await ask('prepared');
    await lock.commit({ ...update, id: to });
  } finally {
    await lock.release();
  }
  await tell('committed').catch(ignoreFailure);
}
