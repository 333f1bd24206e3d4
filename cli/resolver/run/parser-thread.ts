// The thread in which the resolver parses. Parsing a large file takes seconds, and no key may wait for that.
import { parentPort } from 'node:worker_threads';
import { type Conflict, type Suggestion, suggest, type Warning } from 'plait-merge';
import { loadSyntax, type MissingParser } from 'plait-merge/syntax';
import { checkMergedFile, type Highlighting, highlight } from '#internal';
import { toLines } from '../file/byte-lines.js';
import type { TextsToCheck } from '../file/texts-to-check.js';
import { displayLine } from '../state/display-text.js';

/** Those of the file that was last asked about. The rules remember their work on it. */
let conflicts: readonly Conflict<Uint8Array>[] = [];

const jobs = {
  async load(path: string): Promise<{ hasParser: boolean; missing: MissingParser | undefined }> {
    const syntax = await loadSyntax([path]);
    return { hasParser: syntax.forPath(path) !== undefined, missing: syntax.missing.at(0) };
  },
  /** The tokens' places are those in the lines as they are shown. */
  highlight(path: string, text: Uint8Array): Promise<Highlighting | undefined> {
    return highlight(path, toLines(text).map(displayLine));
  },
  async suggest(
    path: string,
    index: number,
    ofNewFile?: typeof conflicts,
  ): Promise<Suggestion<Uint8Array>[] | undefined> {
    conflicts = ofNewFile ?? conflicts;
    const syntax = await loadSyntax([path]);
    return syntax.forPath(path) && suggest(conflicts[index], { syntax });
  },
  async check({ path, content, versions }: TextsToCheck): Promise<Warning[]> {
    return checkMergedFile(content, versions, { path, syntax: await loadSyntax([path]) });
  },
};

export type Jobs = typeof jobs;

parentPort?.on('message', async ({ id, job, args }: { id: number; job: keyof Jobs; args: never[] }) => {
  try {
    parentPort?.postMessage({ id, value: await (jobs[job] as (...args: never[]) => Promise<unknown>)(...args) });
  } catch (error) {
    parentPort?.postMessage({ id, error });
  }
});
