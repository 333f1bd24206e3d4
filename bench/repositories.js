import { basename } from 'node:path';
import { generateHistory } from './generated-repositories.js';
import { listMerges } from './history.js';
import { compareReplays } from './replays.js';

const PEERS = [
  ['libgit2, through es-git', 'esGit'],
  ['isomorphic-git', 'isomorphicGit'],
];

export function run({ repositories, capSeconds, inputs }) {
  const sources = repositories.length > 0 ? repositories : [inputs.made('generated', generateHistory)];
  const histories = sources.map((source) => ({ source, merges: inputs.listed('merges', source, listMerges) }));
  return compareReplays(sources.map((source) => basename(source)).join(', '), histories, PEERS, capSeconds);
}
