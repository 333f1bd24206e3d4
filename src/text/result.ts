import { invalidArgument } from '../arguments.js';
import type { Region } from '../diff3/regions.js';
import { mapVersions, type Versions } from '../diff3/versions.js';
import { contentLike } from './content.js';
import type { Draft } from './draft.js';
import { encodeFile } from './encoding.js';
import { placeNotes } from './place-notes.js';
import { labelsOf, print } from './print.js';
import type { Conflict, ConflictFile, Content, MergeResult, Resolution } from './types.js';

class TextConflict<C extends Content> implements Conflict<C> {
  readonly base: C;
  readonly ours: C;
  readonly theirs: C;
  readonly ranges: Region;
  readonly hasBase: boolean;
  readonly #file: ConflictFile<C>;

  constructor({ cut, marked }: Draft, region: number, file: ConflictFile<C>) {
    const model = file.versions.ours;
    this.base = contentLike(model, cut.bytes(region, 'base'));
    this.ours = contentLike(model, cut.bytes(region, 'ours'));
    this.theirs = contentLike(model, cut.bytes(region, 'theirs'));
    this.ranges = cut.regions[region];
    this.hasBase = marked?.get(region)?.hasBase ?? true;
    this.#file = file;
  }

  get file(): ConflictFile<C> {
    return this.#file;
  }
}

/** Not enumerable, so that results print and compare as plain data. */
const DRAFT = /* @__PURE__ */ Symbol('draft');

export function draftOf(result: MergeResult): Draft {
  const draft = (result as { [DRAFT]?: Draft } | undefined)?.[DRAFT];
  if (!draft) throw invalidArgument('result', 'the very object that merge, resolve or parseConflicts returned', result);
  return draft;
}

/** The draft's texts in the type of `model`. */
export function versionsLike<C extends Content>(model: C, { cut }: Draft): Versions<C> {
  return mapVersions(cut.texts, (text) => contentLike(model, text));
}

type Lists<C extends Content> = Pick<MergeResult<C>, 'regions' | 'conflicts' | 'resolutions'>;

function listsOf<C extends Content>(draft: Draft, versions: Versions<C>): Lists<C> {
  const { cut, options, choices } = draft;
  const file = { path: options.path, versions, regions: cut.regions };
  const conflicts: Conflict<C>[] = [];
  const resolutions: Resolution<C>[] = [];
  const regions = cut.regions.map((region, index): Region => {
    if (region.kind !== 'conflict') return region;
    const choice = choices?.get(index);
    if (choice) {
      const { bytes, ...why } = choice;
      resolutions.push({
        conflict: new TextConflict(draft, index, file),
        content: contentLike(versions.ours, bytes),
        ...why,
      });
    } else if (!options.favor) {
      conflicts.push(new TextConflict(draft, index, file));
      return region;
    }
    return { ...region, kind: 'resolved' };
  });
  return { regions, conflicts, resolutions };
}

/** With more regions than this, the lists would take many times the memory of the text, so they wait to be read. */
const MAX_EAGER_REGIONS = 10_000;

function listOnDemand<C extends Content>(result: MergeResult<C>, draft: Draft): void {
  let lists: Lists<C> | undefined;
  for (const name of ['regions', 'conflicts', 'resolutions'] as const) {
    Object.defineProperty(result, name, {
      get: () => {
        lists ??= listsOf(draft, result.versions);
        return lists[name];
      },
    });
  }
}

/** Prints a draft. `versions` are its texts in the caller's type. */
export function resultOf<C extends Content>(draft: Draft, versions: Versions<C>): MergeResult<C> {
  const { cut, options, choices } = draft;
  const isEager = cut.kinds.length <= MAX_EAGER_REGIONS;
  const { regions, conflicts, resolutions } = isEager
    ? listsOf(draft, versions)
    : { regions: [], conflicts: [], resolutions: [] };
  const printed = print(draft);
  const result = {
    clean:
      options.favor !== undefined || cut.kinds.every((kind, region) => kind !== 'conflict' || choices?.has(region)),
    content: contentLike(versions.ours, encodeFile(printed.text, draft.encoding)),
    regions,
    conflicts,
    resolutions,
    warnings: placeNotes(draft.notes, printed),
    versions,
    labels: labelsOf(options),
    markerCount: printed.markerCount,
    binary: draft.binary === true,
    minimal: cut.minimal,
  };
  if (!isEager) listOnDemand(result, draft);
  return Object.defineProperty(result, DRAFT, { value: draft });
}
