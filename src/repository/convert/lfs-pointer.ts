import { stringFromUnits } from '../../text/bytes.js';

/** Git LFS's specification keeps a pointer under this size. */
const MAX_POINTER_BYTES = 1024;
const POINTER =
  /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(?:ext-.*\r?\n)*oid \S+\r?\nsize (\d+)\r?\n?$/;

/** The size of the file that a Git LFS pointer stands for; undefined if the content is no pointer. */
export function lfsSize(content: Uint8Array): number | undefined {
  const size = content.length < MAX_POINTER_BYTES ? POINTER.exec(stringFromUnits(content))?.[1] : undefined;
  return size === undefined ? undefined : Number(size);
}
