import fs from 'node:fs';
import { openRepository, type Repository } from 'plait-merge/git';

/** The repository that git would use here, given `GIT_DIR` and the like. */
export function openCurrentRepository(): Promise<Repository> {
  return openRepository({ fs, dir: '.', env: process.env });
}

/** Opens the current repository for the length of `work`. */
export async function inCurrentRepository<Result>(work: (repository: Repository) => Promise<Result>): Promise<Result> {
  const repository = await openCurrentRepository();
  try {
    return await work(repository);
  } finally {
    await repository.close();
  }
}
