import type { Range } from '../../align/range.js';

/** Why a stretch could be merged. The most telling comes first. */
export const REASONS = {
  moved: 'One side moved code that the other edited; this makes the edit in its new place.',
  sorted: 'Both sides added members to a sorted list; this keeps both, in order.',
  added: 'Both sides added members whose order has no meaning; this keeps both.',
  version: 'Both sides raised a version; this takes the higher.',
  reformatted: 'One side only reformatted code that the other changed; this keeps the change.',
  contained: "One side's addition includes the other's; this keeps it once.",
  parts: "Merged by structure; this keeps each side's changes.",
};

/** Why a merged stretch is a guess, and so only suggested. */
export const DOUBTS = {
  order: 'Both sides added code at one place, and its order may matter; this keeps both.',
  positions:
    'Both sides changed a list in which position has meaning, and its length changed; this keeps both changes.',
  keywords: 'Each side added a keyword, and the two may not go together; this keeps both.',
  qualified: 'One side added a keyword to an import that the other changed; this makes both changes.',
  joined: 'One side removed a semicolon, so that a line of the other may join the one above; this makes both changes.',
  header: 'One side added a comment at the top of the file, and the other added code above it; this keeps both.',
  emptied: 'Each side removed what the other kept, so nothing is left of this list; this makes both changes.',
  operators: 'One side changed an operator, and the other an operator beside it; this makes both changes.',
  early: 'One side moved a definition or its user, and the other added a use that now comes first; this makes both.',
  replaced: 'Both sides removed the same code, and one put something else there; this keeps the replacement.',
  context: 'One side added code among or beside code that the other removed; this makes both changes.',
  renamed: 'One side renamed or replaced a member that the other edited; this makes both changes.',
  rewritten: 'One side rewrote a statement that the other edited; this makes both changes.',
  rearranged: 'One side rearranged code that the other changed; check where that change lands.',
  misfit: 'One side moved or wrapped code that the other made into another kind; check that it fits its new place.',
  outdated: 'One side replaced a word here that the other side uses anew; this makes both changes.',
  chained: 'One side built on code that the other changed; this makes both changes.',
  steps: 'One side added or removed lines whose order matters, beside a change by the other; this makes both changes.',
  reordered: 'Both sides moved code, or one moved code whose order may matter; this makes both changes.',
  indented: 'The text was indented anew around a string of several lines; check its indentation.',
  unparsed: 'Merged by structure, but the parser could not read all of this code.',
};

/** Why a stretch that needed no guess is still only suggested. It stays the first suggestion. */
export const CAUTIONS = {
  twins: 'Both sides added nearly the same code, and one copy may be enough; this keeps both.',
  overlapping: 'One side moved code that the other edited, and both brought in one word; this makes both changes.',
  pattern: 'One side changed or removed several lines where the other added code; this makes both changes.',
  extensive: 'One side changed many lines here, so the change by the other may be out of date; this makes both.',
  retired: 'One side removed at least half the uses of a word that the other uses anew; this makes both changes.',
  reworked: 'One side changed much of this file, so the change by the other may be out of date; this makes both.',
};

/** `clash` means that the sides cannot both be followed. */
export type Finding = keyof typeof REASONS | keyof typeof DOUBTS | keyof typeof CAUTIONS | 'clash';

/** A finding about a range of the merged text. */
export interface Mark extends Range {
  readonly finding: Finding;
}
