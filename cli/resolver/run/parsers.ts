import { Worker } from 'node:worker_threads';
import type { Conflict, MergeResult } from 'plait-merge';
import type { LineFinding, OpenFile } from '../file/open-file.js';
import { suggestionsAsChoices } from '../file/suggestions.js';
import type { Choice, ConflictRecord } from '../file/text-draft.js';
import { asFinding, textsToCheck } from '../file/texts-to-check.js';
import type { Jobs } from './parser-thread.js';

interface Reply {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: unknown;
}

/** With its file as an ordinary property, which is copied to the other thread once for all its conflicts. */
function asPlainData({ base, ours, theirs, ranges, hasBase, file }: Conflict<Uint8Array>): Conflict<Uint8Array> {
  return { base, ours, theirs, ranges, hasBase, file };
}

/** Asks the thread that parses, which starts with the first question. */
export class Parsers {
  /** A missing or failing parser is mentioned once, however many files and commits follow. */
  hasComplained = false;
  private worker: Worker | undefined;
  private failure: unknown;
  private readonly waiting = new Map<number, (reply: Omit<Reply, 'id'>) => void>();
  private nextId = 0;
  private lastSent: MergeResult<Uint8Array> | undefined;

  ask<Job extends keyof Jobs>(job: Job, ...args: Parameters<Jobs[Job]>): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.worker ??= this.start();
      const id = this.nextId++;
      this.waiting.set(id, ({ value, error }) => (error ? reject(error) : resolve(value as never)));
      this.worker.postMessage({ id, job, args });
    });
  }

  /** Undefined if the file has no parser. */
  async suggest(path: string, { result, index }: ConflictRecord): Promise<Choice[] | undefined> {
    const conflicts = result === this.lastSent ? undefined : result.conflicts.map(asPlainData);
    this.lastSent = result;
    const suggestions = await this.ask('suggest', path, index, conflicts);
    return suggestions && suggestionsAsChoices(suggestions);
  }

  /** Finds nothing without a parser, so that a file can still be staged. */
  async check(file: OpenFile): Promise<LineFinding[]> {
    const texts = textsToCheck(file);
    return texts ? (await this.ask('check', texts).catch(() => [])).map(asFinding) : [];
  }

  close(): void {
    this.fail(new Error('The resolver was closed.'));
    this.worker?.unref();
    void this.worker?.terminate();
  }

  private start(): Worker {
    const worker = new Worker(new URL('parser-thread.js', import.meta.url), { execArgv: [] });
    worker.on('message', (reply: Reply) => {
      this.waiting.get(reply.id)?.(reply);
      this.waiting.delete(reply.id);
    });
    return worker.on('error', (error) => this.fail(error));
  }

  private fail(error: unknown): void {
    this.failure = error;
    for (const answer of this.waiting.values()) answer({ error });
    this.waiting.clear();
  }
}
