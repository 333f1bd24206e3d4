import { Option } from 'commander';
import { type Algorithm, PlaitError } from 'plait-merge';
import { ALGORITHM_NAMES } from '#internal';

/** The alignment that one of git's algorithm names maps to. */
export function parseAlgorithm(name: string): Algorithm {
  const algorithm = ALGORITHM_NAMES.get(name.toLowerCase());
  if (algorithm) return algorithm;
  const known = [...ALGORITHM_NAMES.keys()].join(', ');
  throw new PlaitError('invalid-argument', `There is no diff algorithm '${name}'. Use one of ${known}.`);
}

/** The `--diff-algorithm` flag. Its value goes to `parseAlgorithm`. */
export function algorithmFlag(): Option {
  return new Option('--diff-algorithm <name>', 'how lines are aligned').choices([...ALGORITHM_NAMES.keys()]);
}
