import { generateDirectoryRename, generateEditedRenames, generateLargeTree } from './generated-repositories.js';
import { printOneCall } from './one-call.js';
import { printCommands, timeMerge, timeMergeTree } from './whole-commands.js';

export function run({ inputs }) {
  const moved = inputs.made('directory-rename', generateDirectoryRename);
  const renamed = inputs.made('edited-renames', generateEditedRenames);
  printCommands('Large trees', [
    timeMergeTree('merge-tree: 5,000 files moved, against edits and a new file', moved, 'renamed', 'extended'),
    timeMergeTree('merge-tree: 1,000 files renamed and edited, against edits', renamed, 'renamed', 'edited'),
    timeMerge('merge: 10 files of 50,000', inputs.made('large-tree', generateLargeTree), 'start', 'topic'),
  ]);
  printOneCall('5,000 files moved, against edits and a new file', moved, 'renamed', 'extended');
}
