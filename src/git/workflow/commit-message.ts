import type { Config } from '../config/config.js';

const SCISSORS = '------------------------ >8 ------------------------';

function commentMark(config: Config): string {
  const mark = config.get('core.commentChar');
  return mark && mark !== 'auto' ? mark : '#';
}

/** Lines that `cleanMessage` takes out again. */
export function commentLines(config: Config, lines: readonly string[]): string {
  const cut = [SCISSORS, 'Do not modify or remove the line above.', 'Everything below it will be ignored.', ''];
  const all = config.get('commit.cleanup') === 'scissors' ? [...cut, ...lines] : lines;
  return all.map((line) => `${commentMark(config)}${/^[^\t]/.test(line) ? ' ' : ''}${line}\n`).join('');
}

export function conflictsComment(config: Config, paths: readonly string[]): string {
  const listed = paths.flatMap((path) => `\t${path}`.split('\n'));
  return `\n${commentLines(config, ['Conflicts:', ...listed])}`;
}

/**
 * Tidies a message as `commit.cleanup` asks. By default comments go if the message was `edited`, stay if it was
 * `given`, and go from one `prepared` in MERGE_MSG but for its first line, which `-m '#12 …'` may have put there.
 */
export function cleanMessage(config: Config, text: string, source: 'given' | 'prepared' | 'edited'): string {
  const mode = config.get('commit.cleanup') ?? 'default';
  if (mode === 'verbatim') return text;
  const mark = commentMark(config);
  const stripsComments = mode === 'strip' || (mode === 'default' && source !== 'given');
  const lines = text.split('\n').map((line) => line.replace(/[ \t\r]+$/, ''));
  const cut = mode === 'scissors' && source !== 'given' ? lines.indexOf(`${mark} ${SCISSORS}`) : -1;
  const kept = lines
    .slice(0, cut === -1 ? undefined : cut)
    .filter((line, index) => !stripsComments || !line.startsWith(mark) || (source === 'prepared' && index === 0));
  const tidy = kept.join('\n').replace(/\n{3,}/g, '\n\n');
  return tidy.replace(/^\n+|\n+$/g, '');
}
