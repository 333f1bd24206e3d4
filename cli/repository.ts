import fs from 'node:fs';
import { openRepository, type Repository } from 'plait-merge/git';

/** The repository that git would use here, given `GIT_DIR` and the like. */
export function openCurrentRepository(): Promise<Repository> {
  return openRepository({ fs, dir: '.', env: process.env });
}
