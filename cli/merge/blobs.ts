// What `merge-file --object-id` reads and writes in place of files.
import type { Versions } from 'plait-merge';
import type { Repository } from 'plait-merge/git';
import { readNamedBlobs, writeBlob } from '#internal';
import { printContent } from '../output.js';
import { openCurrentRepository } from '../repository.js';

async function inRepository<Result>(work: (repository: Repository) => Promise<Result>): Promise<Result> {
  const repository = await openCurrentRepository();
  return work(repository).finally(() => repository.close());
}

export async function readBlobs(names: Versions<string>): Promise<Versions<Uint8Array>> {
  const inOrder = [names.ours, names.base, names.theirs];
  const [ours, base, theirs] = await inRepository((repository) => readNamedBlobs(repository, inOrder));
  return { ours, base, theirs };
}

export async function storeAndPrintId(content: Uint8Array): Promise<void> {
  printContent(Buffer.from(`${await inRepository((repository) => writeBlob(repository, content))}\n`));
}
