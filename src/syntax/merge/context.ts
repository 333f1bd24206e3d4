import type { Versions } from '../../diff3/versions.js';
import type { Language } from '../language.js';
import { LimitPassed } from '../limits.js';
import type { Part } from '../part.js';
import type { Output } from './output.js';

/** A step is a child looked at, or a token compared. This many take about a second. */
const MAX_STEPS = 5_000_000;

/** What the merge of one file's trees shares. */
export class Context {
  #steps = 0;

  constructor(
    readonly language: Language,
    readonly roots: Versions<Part>,
    public output: Output,
    /** Merges any part. It is passed in because lists and their children merge each other. */
    readonly merge: (parts: Versions<Part>, context: Context) => void,
  ) {}

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) throw new LimitPassed('takes too many steps to merge');
  }
}
