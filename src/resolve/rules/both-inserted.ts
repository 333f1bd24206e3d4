import type { Rule } from '../types.js';

export const bothInserted: Rule = {
  name: 'both-inserted',
  propose({ base, ours, theirs }) {
    if (base !== '' || !ours.endsWith('\n')) return undefined;
    return { content: ours + theirs, reason: 'Both sides added lines here; this keeps ours, then theirs.' };
  },
};
