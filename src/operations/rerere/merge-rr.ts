import type { RepositoryParts } from '../../repository/repository.js';
import type { Variant } from './rr-cache.js';

/** The conflicts whose resolutions are still to be recorded, by path. */
export type AwaitedResolutions = Map<string, Variant>;

/** Lets `work` change the list in MERGE_RR, under git's lock. Each record is `ID[.VARIANT]`, a tab, a path and a NUL. */
export async function editMergeRr<Result>(
  { files, gitdir, objects }: RepositoryParts,
  work: (awaited: AwaitedResolutions) => Promise<Result>,
): Promise<Result> {
  const location = `${gitdir}/MERGE_RR`;
  const record = new RegExp(`^(${objects.format.idPattern})(?:\\.(\\d{1,9}))?\\t(.+)$`, 's');
  const lock = await files.lock(location);
  try {
    const awaited: AwaitedResolutions = new Map();
    for (const text of ((await files.readText(location)) ?? '').split('\0').slice(0, -1)) {
      const [, id, number = '0', path] = record.exec(text) ?? [];
      if (id) awaited.set(path, { id, number: Number(number) });
    }
    const result = await work(awaited);
    const records = [...awaited].map(([path, { id, number }]) => `${id}${number > 0 ? `.${number}` : ''}\t${path}\0`);
    await lock.commit(records.join(''));
    return result;
  } finally {
    await lock.release();
  }
}
