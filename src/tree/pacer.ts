import { PlaitError } from '../errors.js';

/** How far a merge has come. A phase may come round again, as it does for each pair of merge bases. */
export interface Progress {
  readonly phase: 'history' | 'commits' | 'trees' | 'renames' | 'files' | 'work-tree';
  /** The steps finished in this phase. */
  readonly done: number;
  /** The steps in all, when that is known. */
  readonly total?: number;
}

/** How to watch long work and stop it. */
export interface ProgressOptions {
  /** Called as each phase starts, at most every 20 ms after that, and when it reaches its total. */
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting it rejects the merge with `cancelled`, and leaves refs, index and work tree as they were. */
  readonly signal?: AbortSignal;
}

const TURN_MILLISECONDS = 20;

/** Reports progress, and lets the event loop run now and then: reads that never wait would starve an abort. */
export class Pacer {
  private phase: Progress['phase'] = 'history';
  private done = 0;
  private total: number | undefined;
  /** By `Date`, because Node takes a while to load `performance`. A clock that is set back costs one turn. */
  private lastTurn = Date.now();

  constructor(private readonly options: ProgressOptions = {}) {}

  begin(phase: Progress['phase'], total?: number): void {
    this.phase = phase;
    this.done = 0;
    this.total = total;
    this.report();
  }

  /** Counts a step, and returns something to await when a turn is due. */
  step(): Promise<void> | undefined {
    this.done++;
    if (!this.options.signal && !this.options.onProgress) return undefined;
    if (Math.abs(Date.now() - this.lastTurn) >= TURN_MILLISECONDS) return this.takeTurn();
    if (this.done === this.total) this.report();
    return undefined;
  }

  throwIfCancelled(): void {
    const { signal } = this.options;
    if (signal?.aborted) {
      throw new PlaitError('cancelled', 'The merge was cancelled, and nothing was changed.', { cause: signal.reason });
    }
  }

  private async takeTurn(): Promise<void> {
    // A timer waits at least a millisecond, which is a twentieth of the time between turns. Browsers have no better.
    const { setImmediate = setTimeout } = globalThis as { setImmediate?: (resume: () => void) => void };
    await new Promise<void>((resume) => setImmediate(resume));
    this.lastTurn = Date.now();
    this.report();
  }

  private report(): void {
    this.throwIfCancelled();
    this.options.onProgress?.({ phase: this.phase, done: this.done, total: this.total });
    this.throwIfCancelled();
  }
}
