import type { Config } from '../../repository/config/config.js';
import type { Signature } from '../../repository/config/identity.js';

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

/** By git-interpret-trailers(1): all its lines are trailers, or a quarter are and git wrote one of them. */
function isTrailerBlock(paragraph: readonly string[]): boolean {
  const lines = paragraph.filter((line) => !/^\s/.test(line));
  const isGits = (line: string) => /^(?:Signed-off-by: |\(cherry picked from commit )/.test(line);
  const trailers = lines.filter((line) => isGits(line) || /^[A-Za-z0-9-]+\s*:/.test(line));
  return trailers.length > 0 && trailers.length >= lines.length / (trailers.some(isGits) ? 4 : 1);
}

/** Adds the line after the text and before any closing comments, unless it ends the text already. */
export function signOff(config: Config, message: string, { name, email }: Signature): string {
  const trailer = `Signed-off-by: ${name} <${email}>`;
  const lines = message.trimEnd().split('\n');
  const isText = (line: string, index: number) =>
    line.trim() !== '' && !(index && line.startsWith(commentMark(config)));
  const end = lines.findLastIndex(isText) + 1;
  // An empty message must stay so, since that is what stops the commit.
  if (end === 0 || lines[end - 1] === trailer) return message;
  const lastBreak = lines.slice(0, end).findLastIndex((line) => line.trim() === '');
  const gap = lastBreak > 0 && isTrailerBlock(lines.slice(lastBreak + 1, end)) ? [] : [''];
  return `${lines.toSpliced(end, 0, ...gap, trailer).join('\n')}\n`;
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
