// The seed heuristic of Groot Koerkamp and Ivanov, "Exact global alignment using A* with chaining seed heuristic and
// match pruning" (2024): a stretch of `a` that occurs nowhere in `b` needs an edit, however the two are aligned.
import { onlyPositions } from './anchors.js';
import type { TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/**
 * For each position of `a`, how many such stretches end before it. Each starts at a token that `b` has once, and ends
 * where `b` goes on differently. They do not overlap, so a range needs `floor[end] - floor[start] - 1` edits or more.
 */
export function editFloor({ a, b, alphabet }: TokenPair): Int32Array {
  const inB = onlyPositions(b, 0, b.length, alphabet);
  const floor = scratchInts(a.length + 1);
  floor[0] = 0;
  for (let i = 0, j = -1, count = 0; i < a.length; floor[++i] = count) {
    if (j < 0) j = inB[a[i]];
    else if (++j === b.length || a[i] !== b[j]) {
      j = -1;
      count++;
    }
  }
  return floor;
}
