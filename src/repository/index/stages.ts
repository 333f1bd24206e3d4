import { VERSIONS } from '../../diff3/versions.js';
import { concatBytes } from '../../text/bytes.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import { comparePaths, pathToBytes } from '../../tree/paths.js';
import type { Stages } from '../../tree/types.js';
import { ByteReader } from '../byte-reader.js';
import type { IndexEntry } from './index-entry.js';
import { damagedIndex, idBytes } from './index-entry.js';

/** The `REUC` extension: the stages that settled paths had, from which `git checkout --merge` reopens them. */
export type ResolveUndo = Map<string, Stages>;

export function stagesOf(entries: readonly IndexEntry[]): Stages {
  return Object.fromEntries(entries.map(({ stage, id, mode }) => [VERSIONS[stage - 1], { id, mode }]));
}

export function stageEntries(path: string, stages: Stages): IndexEntry[] {
  return VERSIONS.flatMap((version, index) => {
    const entry = stages[version];
    return entry ? { path, id: entry.id, mode: entry.mode, stage: index + 1 } : [];
  });
}

export function parseResolveUndo(format: ObjectFormat, content: Uint8Array): ResolveUndo {
  const settled: ResolveUndo = new Map();
  for (const reader = new ByteReader(content, damagedIndex); !reader.done; ) {
    const path = reader.text('\0');
    const modes = VERSIONS.map(() => reader.number('\0', 8));
    const entries = modes.flatMap((mode, index) =>
      mode ? { path, mode, id: reader.id(format), stage: index + 1 } : [],
    );
    settled.set(path, stagesOf(entries));
  }
  return settled;
}

export function printResolveUndo(settled: ResolveUndo): Uint8Array {
  const sorted = [...settled].sort(([a], [b]) => comparePaths(a, b));
  return concatBytes(
    sorted.flatMap(([path, stages]) => {
      const modes = VERSIONS.map((version) => `${(stages[version]?.mode ?? 0).toString(8)}\0`);
      return [pathToBytes(`${path}\0${modes.join('')}`), ...stageEntries(path, stages).map(({ id }) => idBytes(id))];
    }),
  );
}
