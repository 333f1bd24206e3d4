// What `merge-file --object-id` reads and writes in place of files.
import type { Versions } from 'plait-merge';
import { readNamedBlobs, writeBlob } from '#internal';
import { printContent } from '../output.js';
import { inCurrentRepository } from '../repository.js';

export async function readBlobs(names: Versions<string>): Promise<Versions<Uint8Array>> {
  const inOrder = [names.ours, names.base, names.theirs];
  const [ours, base, theirs] = await inCurrentRepository((repository) => readNamedBlobs(repository, inOrder));
  return { ours, base, theirs };
}

export async function storeAndPrintId(content: Uint8Array): Promise<void> {
  printContent(Buffer.from(`${await inCurrentRepository((repository) => writeBlob(repository, content))}\n`));
}
