import { styleText } from 'node:util';
import type { FileSummary } from 'plait-merge/git';
import { outputIsTerminal, plural, visible, wantsColor } from '../output.js';

const MIN_BAR_WIDTH = 10;
const MODE_LETTERS = new Map<number | undefined, string>([
  [0o100755, 'x'],
  [0o120000, 'l'],
]);

/** A rename shows the directories that it keeps once: `src/{old.js => new.js}`. */
function nameOf({ path, from }: FileSummary): string {
  if (from === undefined) return visible(path);
  const [before, after] = [from.split('/'), path.split('/')];
  let kept = '';
  while (before.length > 1 && after.length > 1 && before[0] === after[0]) {
    kept += `${before.shift()}/`;
    after.shift();
  }
  const change = `${before.join('/')} => ${after.join('/')}`;
  return visible(kept ? `${kept}{${change}}` : change);
}

function countOf({ lines }: FileSummary): number {
  return lines ? lines.added + lines.removed : 0;
}

function bar({ lines }: FileSummary, scale: number): string {
  const run = (sign: string, count: number, color: 'green' | 'red') => {
    const signs = sign.repeat(count && Math.max(1, Math.floor(count * scale)));
    return signs && wantsColor() ? styleText(color, signs) : signs;
  };
  return lines ? run('+', lines.added, 'green') + run('-', lines.removed, 'red') : '';
}

/** What `--compact-summary` adds to a name: ` (new +x)`, ` (gone)` or ` (mode -x)`. */
function eventNote({ before, after }: FileSummary): string {
  if (!after) return ' (gone)';
  const [was, is] = [before, after].map((entry) => MODE_LETTERS.get(entry?.mode));
  if (!before) return is ? ` (new +${is})` : ' (new)';
  if (was === is) return '';
  return was === 'l' || !is ? ` (mode -${was})` : ` (mode +${is})`;
}

function fileLines(files: readonly FileSummary[], columns: number, nameOf: (file: FileSummary) => string): string[] {
  const widest = (measure: (file: FileSummary) => number) =>
    files.reduce((most, file) => Math.max(most, measure(file)), 0);
  const countText = (file: FileSummary) => (file.lines ? String(countOf(file)) : file.notFetched ? '?' : 'Bin');
  const countWidth = widest((file) => countText(file).length);
  const room = columns - countWidth - '  |  '.length - 1;
  const nameWidth = Math.min(
    widest((file) => nameOf(file).length),
    room - MIN_BAR_WIDTH,
  );
  const scale = Math.min(1, (room - nameWidth) / widest(countOf));
  return files.map((file) =>
    ` ${nameOf(file).padEnd(nameWidth)} | ${countText(file).padStart(countWidth)} ${bar(file, scale)}`.trimEnd(),
  );
}

function totalLine(files: readonly FileSummary[]): string {
  const added = files.reduce((sum, { lines }) => sum + (lines?.added ?? 0), 0);
  const removed = files.reduce((sum, { lines }) => sum + (lines?.removed ?? 0), 0);
  const insertions = added > 0 || removed === 0 ? `, ${plural(added, 'insertion')}(+)` : '';
  const deletions = removed > 0 || added === 0 ? `, ${plural(removed, 'deletion')}(-)` : '';
  const uncounted = files.filter(({ notFetched }) => notFetched).length;
  const note = uncounted > 0 ? `, not counting ${plural(uncounted, 'file')} not fetched` : '';
  return ` ${plural(files.length, 'file')} changed${insertions}${deletions}${note}`;
}

function eventLines(file: FileSummary): string[] {
  const [before, after] = [file.before, file.after].map((entry) => entry?.mode.toString(8));
  if (!before) return [` create mode ${after} ${nameOf(file)}`];
  if (!after) return [` delete mode ${before} ${nameOf(file)}`];
  return [
    ...(file.from === undefined ? [] : [` rename ${nameOf(file)}`]),
    ...(before === after ? [] : [` mode change ${before} => ${after} ${visible(file.path)}`]),
  ];
}

/** The lines of git's `--stat --summary`, or of `--compact-summary`. */
export function summaryLines(files: readonly FileSummary[], isCompact = false): string[] {
  if (files.length === 0) return [];
  const columns = (outputIsTerminal() && process.stdout.columns) || 80;
  if (isCompact) return [...fileLines(files, columns, (file) => nameOf(file) + eventNote(file)), totalLine(files)];
  return [...fileLines(files, columns, nameOf), totalLine(files), ...files.flatMap(eventLines)];
}
