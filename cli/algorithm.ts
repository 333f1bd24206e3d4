import { type Algorithm, PlaitError } from 'plait-merge';

const ALGORITHMS = new Map<string, Algorithm>([
  ['lcs', 'lcs'],
  ['default', 'lcs'],
  ['myers', 'lcs'],
  ['minimal', 'lcs'],
  ['histogram', 'histogram'],
  ['patience', 'histogram'],
]);

/** The alignment that one of git's algorithm names maps to. */
export function parseAlgorithm(name: string): Algorithm {
  const algorithm = ALGORITHMS.get(name.toLowerCase());
  if (algorithm) return algorithm;
  const known = [...ALGORITHMS.keys()].join(', ');
  throw new PlaitError('invalid-argument', `There is no diff algorithm '${name}'. Use one of ${known}.`);
}
