import { tell } from '../output.js';

let isTold = false;

/** Only once, although a rebase or `merge-tree --stdin` makes many merges. */
export function tellMissingParsers(message: string): void {
  if (!isTold) tell(`warning: ${message}`);
  isTold = true;
}
