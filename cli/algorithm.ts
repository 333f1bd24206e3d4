import { Option } from 'commander';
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

/** The `--diff-algorithm` flag. Its value goes to `parseAlgorithm`. */
export function algorithmFlag(): Option {
  return new Option('--diff-algorithm <name>', 'how lines are aligned').choices([...ALGORITHMS.keys()]);
}
