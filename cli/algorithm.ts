import { Option } from 'commander';
import { ALGORITHM_NAMES } from '#internal';

export { parseAlgorithm } from '#internal';

/** The `--diff-algorithm` flag. Its value goes to `parseAlgorithm`. */
export function algorithmFlag(): Option {
  return new Option('--diff-algorithm <name>', 'how lines are aligned').choices([...ALGORITHM_NAMES.keys()]);
}
