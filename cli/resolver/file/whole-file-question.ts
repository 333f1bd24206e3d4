// Conflicts that are about a file as a whole, put as a question with plain answers.
import type { Side } from 'plait-merge';
import type { ConflictChange, UnmergedPath } from 'plait-merge/git';
import { findMarkers, SIDES } from '#internal';
import { isText, sameBytes } from './byte-lines.js';
import { type ChangedLine, changedLines } from './changed-lines.js';
import { isLone, type Source, stageLines, textVersions } from './source.js';

export interface Answer {
  /** The side that it agrees with, or `disk` for what the work tree holds. */
  readonly side: Side | 'disk';
  readonly label: string;
  /** Settles the path whatever its text. Without it, the text is written. */
  readonly change?: ConflictChange;
  readonly mode?: number;
}

export interface Question {
  readonly title: string;
  readonly explanation: string;
  readonly answers: readonly Answer[];
  /** True if replacing the file's text, by an edit or a new merge, also answers the question. */
  readonly endsWithText?: boolean;
  /** True if the question stands in the place of the text's conflicts. */
  readonly hidesText?: boolean;
  /** What the side that kept the file did to it. */
  readonly changes?: { readonly side: Side; readonly lines: readonly ChangedLine[] };
}

const EXECUTABLE = 0o100755;
const SYMLINK = 0o120000;
const SUBMODULE = 0o160000;

const otherSide = (side: Side): Side => (side === 'ours' ? 'theirs' : 'ours');
const isSpecial = (mode: number | undefined): boolean => mode === SYMLINK || mode === SUBMODULE;

/** Whether a side has a link, a submodule or a Git LFS pointer, whose content is no text to edit. */
export function hasSpecialSide({ entry, lfsSizes }: Source): boolean {
  return lfsSizes !== undefined || SIDES.some((side) => isSpecial(entry?.stages[side]?.mode));
}

function describeVersion({ entry, contents, lfsSizes }: Source, side: Side): string {
  const [stage, content = new Uint8Array()] = [entry?.stages[side], contents[side]];
  if (stage?.mode === SUBMODULE) return `submodule at ${stage.id.slice(0, 10)}`;
  if (stage?.mode === SYMLINK) return `link to ${Buffer.from(content)}`;
  return `${stage?.mode === EXECUTABLE ? 'executable' : 'file'} of ${(lfsSizes?.[side] ?? content.length).toLocaleString('en-US')} bytes`;
}

/** Offered when someone has already put something else in the file's place. */
function keepWhatIsThere({ current, contents, lfsSizes }: Source): Answer[] {
  // Git leaves markers between the lines of two pointers. Any other pointer stands for a file that someone put there.
  if (lfsSizes && current && findMarkers(current, 1).length > 0) return [];
  if (!current || Object.values(contents).some((content) => sameBytes(content, current))) return [];
  return [
    { side: 'disk', label: 'Keep it as it is on disk', change: { action: 'write', content: current, stage: true } },
  ];
}

function oneOrTheOther(source: Source, title: string, explanation: string): Question {
  const answers = SIDES.map(
    (side): Answer => ({
      side,
      label: `Take the ${describeVersion(source, side)} from ${source.names[side]}`,
      change: { action: 'take', side },
    }),
  );
  return { title, explanation, answers: [...answers, ...keepWhatIsThere(source)] };
}

function keepOrDelete(source: Source, keeper: Side, title: string, explanation: string): Question {
  const hasLines = !hasSpecialSide(source) && isText(source.current);
  const [edited] = hasLines ? [] : keepWhatIsThere(source);
  const change = hasLines ? undefined : (edited?.change ?? { action: 'take', side: keeper });
  const keep: Answer = { side: keeper, label: 'Keep it', change };
  const remove: Answer = { side: otherSide(keeper), label: 'Delete it', change: { action: 'delete' } };
  const { base, [keeper]: kept } = stageLines(source);
  const lines = hasLines && base && kept ? changedLines(base, kept) : [];
  const changes = lines.length > 0 ? { side: keeper, lines } : undefined;
  return { title, explanation, changes, answers: keeper === 'ours' ? [keep, remove] : [remove, keep] };
}

/** Git sets a file aside as `name~branch` when the other side has something of another kind under that name. */
function setAsideNote({ path }: Source): string | undefined {
  const wanted = /^(.+)~[^/]+$/.exec(path)?.[1];
  return wanted && `'${wanted}' is a directory or another kind of file on the other side, so this was set aside.`;
}

function pathsOfKinds(unmerged: readonly UnmergedPath[], ...kinds: UnmergedPath['kind'][]): string[] {
  return unmerged.filter(({ kind }) => kinds.includes(kind)).map(({ path }) => `'${path}'`);
}

function changedAndDeleted(source: Source, keeper: Side): Question {
  const { names, entry } = source;
  const { base, [keeper]: kept } = entry?.stages ?? {};
  const verb = base?.id === kept?.id && base?.mode === kept?.mode ? 'Renamed' : 'Changed';
  const story = `${verb} in ${names[keeper]}, but deleted in ${names[otherSide(keeper)]}.`;
  return keepOrDelete(source, keeper, `${verb} and deleted`, `${story} ${setAsideNote(source) ?? ''}`.trim());
}

function onOneSideOnly(source: Source, keeper: Side, unmerged: readonly UnmergedPath[]): Question {
  const { names } = source;
  const note = setAsideNote(source);
  if (note) return keepOrDelete(source, keeper, 'In the way', `This comes from ${names[keeper]}. ${note}`);
  const rivals = pathsOfKinds(unmerged, keeper === 'ours' ? 'added-by-them' : 'added-by-us');
  const other = names[otherSide(keeper)];
  const explanation =
    rivals.length > 0 && pathsOfKinds(unmerged, 'both-deleted').length > 0
      ? `A file was given this name in ${names[keeper]}, and another in ${other}: see ${rivals.slice(0, 3).join(', ')}.`
      : `This comes from ${names[keeper]}, and was moved here because its directory was renamed in ${other}.`;
  return keepOrDelete(source, keeper, 'Renamed', explanation);
}

function goneOnBothSides(unmerged: readonly UnmergedPath[]): Question {
  const newNames = pathsOfKinds(unmerged, 'added-by-us', 'added-by-them').slice(0, 4);
  return {
    title: 'Renamed on both sides',
    explanation: `Neither side has this name any more.${newNames.length > 0 ? ` See ${newNames.join(', ')}.` : ''}`,
    answers: SIDES.map((side) => ({ side, label: 'Remove the old name', change: { action: 'delete' } })),
  };
}

function modeQuestion({ entry, names }: Source): Question | undefined {
  const { base, ours, theirs } = entry?.stages ?? {};
  if (!ours || !theirs || new Set([base?.mode, ours.mode, theirs.mode]).size < 3) return undefined;
  const answers = SIDES.map((side): Answer => {
    const { mode } = { ours, theirs }[side];
    return { side, mode, label: `Make it ${mode === EXECUTABLE ? '' : 'not '}executable, as in ${names[side]}` };
  });
  return { title: 'File mode', explanation: 'The file is executable on one side only.', answers };
}

/** Git leaves our version, with no markers, when a file's attributes or its merge driver say so. */
export function leftUnmerged({ names }: Source): Question {
  return {
    title: 'Not merged',
    explanation: `The file is exactly as in ${names.ours}, with no markers. To merge its lines, press F, then m.`,
    answers: [
      { side: 'ours', label: `Keep it, with nothing from ${names.theirs}` },
      { side: 'theirs', label: `Take the whole file from ${names.theirs}`, change: { action: 'take', side: 'theirs' } },
    ],
    endsWithText: true,
  };
}

function onBothSides(source: Source): Question | undefined {
  if (source.lfsSizes) {
    return oneOrTheOther(
      source,
      'Git LFS file',
      'Both sides changed this file, which Git LFS stores. Take one of the two.',
    );
  }
  if (hasSpecialSide(source)) {
    return oneOrTheOther(source, 'Link or submodule', 'This link or submodule points elsewhere on each side.');
  }
  if (!textVersions(source) || (source.current && !isText(source.current))) {
    return oneOrTheOther(source, 'Binary file', 'Both sides changed this file, and it cannot be merged by lines.');
  }
  return modeQuestion(source);
}

/** Undefined if only lines conflict. `unmerged` lists all conflicted paths, to find the other names of a rename. */
export function questionAbout(source: Source, unmerged: readonly UnmergedPath[]): Question | undefined {
  switch (source.entry?.kind) {
    case 'deleted-by-us':
      return changedAndDeleted(source, 'theirs');
    case 'deleted-by-them':
      return changedAndDeleted(source, 'ours');
    case 'added-by-us':
      return onOneSideOnly(source, 'ours', unmerged);
    case 'added-by-them':
      return onOneSideOnly(source, 'theirs', unmerged);
    case 'both-deleted':
      return goneOnBothSides(unmerged);
    default:
      return isLone(source) ? undefined : onBothSides(source);
  }
}
