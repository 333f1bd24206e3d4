// Files that are settled without git's index: a lone file with markers, and the four files of a mergetool.
import { existsSync } from 'node:fs';
import { PlaitError, parseConflicts, type Versions } from 'plait-merge';
import type { ConflictChange } from 'plait-merge/git';
import { DEFAULT_MARKER_SIZE, detectMarkerSize, findMarkers, readTextFile } from '#internal';
import { readInput, replaceFile } from '../../files.js';
import { isText, sameBytes } from '../file/byte-lines.js';
import { unlessDamaged } from '../file/marked-text.js';
import { openFile } from '../file/open-file.js';
import type { Source } from '../file/source.js';
import { mapVersions } from '../file/versions.js';
import type { Store } from './workspace.js';

const PLAIN_NAMES: Versions<string> = { base: 'base', ours: 'ours', theirs: 'theirs' };

function readIfThere(path: string): Uint8Array | undefined {
  return existsSync(path) ? readInput(path) : undefined;
}

/** The labels and size of a file's markers. With the size fixed, shorter markers stay text once these are settled. */
function readMarkers(content: Uint8Array | undefined): Partial<Pick<Source, 'names' | 'markerSize'>> {
  const text = content && readTextFile(content)?.text;
  const parsed = text && unlessDamaged(() => parseConflicts(text));
  // Damage is reported where the conflicts are read.
  if (!parsed || parsed instanceof PlaitError || parsed.clean) return {};
  const names = mapVersions((version) => parsed.labels[version].trim() || version);
  return { names, markerSize: detectMarkerSize(findMarkers(text, DEFAULT_MARKER_SIZE)) };
}

function contentFor(change: ConflictChange, source: Source): Uint8Array | undefined {
  if (change.action === 'take') return source.contents[change.side];
  return change.action === 'write' ? change.content : source.current;
}

function fileStore(path: string, describe: (onDisk: Uint8Array | undefined) => Source): Store {
  let seen: { readonly onDisk: Uint8Array | undefined; readonly source: Source } | undefined;
  return {
    location: path,
    async load() {
      const onDisk = readIfThere(path);
      seen = { onDisk, source: describe(onDisk) };
      return openFile(seen.source);
    },
    async save(change) {
      if (!seen || !sameBytes(readIfThere(path), seen.onDisk)) {
        const message = `'${path}' was changed after it was read, so it was not written. Run the command again.`;
        throw new PlaitError('changed-meanwhile', message, { paths: [path] });
      }
      const content = contentFor(change, seen.source);
      if (!content) return;
      replaceFile(path, content);
      seen = { ...seen, onDisk: content };
    },
  };
}

export function loneFileStore(path: string): Store {
  return fileStore(path, (onDisk) => {
    const current = onDisk ?? readInput(path);
    if (!isText(current)) {
      throw new PlaitError('unsupported', `'${path}' is not text, so it has no conflict markers to settle.`);
    }
    return { path, current, contents: {}, markerSize: undefined, names: PLAIN_NAMES, ...readMarkers(current) };
  });
}

/** What `output` already holds is kept, unless it is empty or a copy of an input, as some callers leave it. */
export function mergetoolStore(inputs: Versions<string>, output: string, names: Versions<string> | undefined): Store {
  const contents = mapVersions<Uint8Array>((version) => readInput(inputs[version]));
  return fileStore(output, (onDisk) => {
    const isPlaceholder = onDisk?.length === 0 || Object.values(contents).some((input) => sameBytes(input, onDisk));
    const current = isPlaceholder ? undefined : onDisk;
    return {
      path: output,
      current,
      contents,
      markerSize: undefined,
      names: names ?? readMarkers(current).names ?? inputs,
    };
  });
}
