import type { Signature } from '../../../repository/config/identity.js';
import type { ObjectId } from '../../../tree/object-store.js';
import type { CherryPickOptions, ReplayOptions } from '../types.js';

export interface Step {
  readonly action: 'pick' | 'revert';
  readonly commit: ObjectId;
}

/** What the next step builds on. `tree` differs from that of `id` when steps are staged and not committed. */
export interface Tip {
  /** Undefined on a branch with no commits. */
  readonly id: ObjectId | undefined;
  readonly tree: ObjectId;
}

/** All that the steps of any operation can be asked to do, with the settings filled in. */
export interface StepOptions
  extends ReplayOptions,
    Pick<
      CherryPickOptions,
      'mainline' | 'commit' | 'edit' | 'recordOrigin' | 'allowEmpty' | 'fastForward' | 'rerereAutoUpdate'
    > {
  readonly reference?: boolean;
  readonly author?: Partial<Signature>;
}

/** `base`, with those of the `given` options that are not undefined. */
export function overriding<Options extends object>(base: Options, given: Partial<Options>): Options {
  return { ...base, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
