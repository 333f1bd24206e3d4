import { invalidArgument } from '../../arguments.js';
import type { Region } from '../../diff3/regions.js';
import { mapVersions, type Versions } from '../../diff3/versions.js';
import { contentLike } from '../encoding/content.js';
import { encodeFile } from '../encoding/encoding.js';
import { labelsOf, print } from '../markers/print.js';
import type { Conflict, ConflictFile, Content, MergeResult, Resolution } from '../types.js';
import type { FileMerge } from './file-merge.js';
import { placeNotes } from './place-notes.js';

class TextConflict<C extends Content> implements Conflict<C> {
  readonly base: C;
  readonly ours: C;
  readonly theirs: C;
  readonly ranges: Region;
  readonly hasBase: boolean;
  readonly #file: ConflictFile<C>;

  constructor({ table, marked }: FileMerge, region: number, file: ConflictFile<C>) {
    const model = file.versions.ours;
    this.base = contentLike(model, table.bytes(region, 'base'));
    this.ours = contentLike(model, table.bytes(region, 'ours'));
    this.theirs = contentLike(model, table.bytes(region, 'theirs'));
    this.ranges = table.regions[region];
    this.hasBase = marked?.get(region)?.hasBase ?? true;
    this.#file = file;
  }

  get file(): ConflictFile<C> {
    return this.#file;
  }
}

/** Not enumerable, so that results print and compare as plain data. */
const FILE_MERGE = /* @__PURE__ */ Symbol('fileMerge');

export function fileMergeOf(result: MergeResult): FileMerge {
  const fileMerge = (result as { [FILE_MERGE]?: FileMerge } | undefined)?.[FILE_MERGE];
  if (!fileMerge)
    throw invalidArgument('result', 'the very object that merge, resolve or parseConflicts returned', result);
  return fileMerge;
}

/** The merged texts in the type of `model`. */
export function versionsLike<C extends Content>(model: C, { table }: FileMerge): Versions<C> {
  return mapVersions(table.texts, (text) => contentLike(model, text));
}

type Lists<C extends Content> = Pick<MergeResult<C>, 'regions' | 'conflicts' | 'resolutions'>;

function listsOf<C extends Content>(fileMerge: FileMerge, versions: Versions<C>): Lists<C> {
  const { table, options, choices } = fileMerge;
  const file = { path: options.path, versions, regions: table.regions };
  const conflicts: Conflict<C>[] = [];
  const resolutions: Resolution<C>[] = [];
  const regions = table.regions.map((region, index): Region => {
    if (region.kind !== 'conflict') return region;
    const choice = choices?.get(index);
    if (choice) {
      const { bytes, ...why } = choice;
      resolutions.push({
        conflict: new TextConflict(fileMerge, index, file),
        content: contentLike(versions.ours, bytes),
        ...why,
      });
    } else if (!options.favor) {
      conflicts.push(new TextConflict(fileMerge, index, file));
      return region;
    }
    return { ...region, kind: 'resolved' };
  });
  return { regions, conflicts, resolutions };
}

/** With more regions than this, the lists would take many times the memory of the text, so they wait to be read. */
const MAX_EAGER_REGIONS = 10_000;

function listOnDemand<C extends Content>(result: MergeResult<C>, fileMerge: FileMerge): void {
  let lists: Lists<C> | undefined;
  for (const name of ['regions', 'conflicts', 'resolutions'] as const) {
    Object.defineProperty(result, name, {
      get: () => {
        lists ??= listsOf(fileMerge, result.versions);
        return lists[name];
      },
    });
  }
}

/** Prints a merge. `versions` are its texts in the caller's type. */
export function resultOf<C extends Content>(fileMerge: FileMerge, versions: Versions<C>): MergeResult<C> {
  const { table, options, choices } = fileMerge;
  const isEager = table.kinds.length <= MAX_EAGER_REGIONS;
  const { regions, conflicts, resolutions } = isEager
    ? listsOf(fileMerge, versions)
    : { regions: [], conflicts: [], resolutions: [] };
  const printed = print(fileMerge);
  const result = {
    clean:
      options.favor !== undefined || table.kinds.every((kind, region) => kind !== 'conflict' || choices?.has(region)),
    content: contentLike(versions.ours, encodeFile(printed.text, fileMerge.encoding)),
    regions,
    conflicts,
    resolutions,
    warnings: placeNotes(fileMerge.notes, printed),
    versions,
    labels: labelsOf(options),
    markerCount: printed.markerCount,
    binary: fileMerge.binary === true,
    minimal: table.minimal,
  };
  if (!isEager) listOnDemand(result, fileMerge);
  return Object.defineProperty(result, FILE_MERGE, { value: fileMerge });
}
