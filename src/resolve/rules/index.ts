import type { BuiltInRule } from '../line-conflict.js';
import { bothDeleted } from './both-deleted.js';
import { bothInserted } from './both-inserted.js';
import { changelog } from './changelog.js';
import { containedChange } from './contained-change.js';
import { higherVersion } from './higher-version.js';
import { jsonMembers } from './json-members.js';
import { keyedLines } from './keyed-lines.js';
import { largerChange } from './larger-change.js';
import { lineByLine } from './line-by-line.js';
import { listEntries } from './list-entries.js';
import { movedBlock } from './moved-block.js';
import { reindented } from './reindented.js';
import { similarChanges } from './similar-changes.js';
import { structure, sureStructure } from './structure.js';
import { touchingEdits } from './touching-edits.js';
import { whiteSpace } from './white-space.js';
import { wordByWord } from './word-by-word.js';

/** The built-in rules by name, the most trusted first. */
export const BUILT_IN_RULES: readonly (readonly [string, BuiltInRule])[] = [
  ['structure', sureStructure],
  ['json-members', jsonMembers],
  ['higher-version', higherVersion],
  ['line-by-line', lineByLine],
  ['reindented', reindented],
  ['white-space', whiteSpace],
  ['contained-change', containedChange],
  ['both-deleted', bothDeleted],
  ['changelog', changelog],
  ['list-entries', listEntries],
  ['similar-changes', similarChanges],
  ['structure', structure],
  ['keyed-lines', keyedLines],
  ['touching-edits', touchingEdits],
  ['word-by-word', wordByWord],
  ['moved-block', movedBlock],
  ['both-inserted', (conflict) => bothInserted(conflict, 'ours')],
  ['larger-change', largerChange],
  ['both-inserted', (conflict) => bothInserted(conflict, 'theirs')],
];
