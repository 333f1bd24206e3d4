import { mapVersions, trivialSide } from '../../diff3/versions.js';
import type { Rule } from '../types.js';

export const lineByLine: Rule = {
  name: 'line-by-line',
  propose(conflict) {
    const lines = mapVersions(conflict, (text) => text.split(/(?<=\n)/));
    if (!conflict.base || lines.ours.length !== lines.base.length || lines.theirs.length !== lines.base.length)
      return undefined;
    let content = '';
    for (let at = 0; at < lines.base.length; at++) {
      const side = trivialSide(mapVersions(lines, (all) => all[at]));
      if (!side) return undefined;
      content += lines[side][at];
    }
    return { content, reason: 'Each line was changed by one side only.', auto: true };
  },
};
