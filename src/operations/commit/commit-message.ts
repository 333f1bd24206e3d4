import { badSetting, Config } from '../../repository/config/config.js';
import type { Signature } from '../../repository/config/identity.js';
import type { RepositoryParts } from '../../repository/repository.js';

const SCISSORS = '------------------------ >8 ------------------------';
export const CLEANUP_MODES = ['default', 'strip', 'whitespace', 'verbatim', 'scissors'] as const;
export type CleanupMode = (typeof CLEANUP_MODES)[number];
/** What `core.commentChar=auto` chooses from. */
const AUTO_MARKS = [...'#;@!$%^&|:'];
const CONFLICTS_COMMENT = /^# Conflicts:\n(?:#.*(?:\n|$))*/m;

function cleanupMode(config: Config): string {
  const mode = config.get('commit.cleanup') ?? 'default';
  if (!CLEANUP_MODES.some((known) => known === mode))
    throw badSetting('commit.cleanup', mode, `one of ${CLEANUP_MODES.join(', ')}`);
  return mode;
}

/** The same repository, with `--cleanup` in place of `commit.cleanup`. */
export function withCleanup(parts: RepositoryParts, mode: CleanupMode | undefined): RepositoryParts {
  if (mode === undefined) return parts;
  const { settings, expandPath } = parts.config;
  return { ...parts, config: new Config([...settings, { key: 'commit.cleanup', value: mode }], expandPath) };
}

function configuredMark(config: Config): string {
  const key = config.lastKeyOf(['core.commentChar', 'core.commentString']);
  if (key === undefined) return '#';
  const mark = config.get(key) ?? '';
  if (mark === '' || mark.includes('\n')) throw badSetting(key, mark, 'one line of at least one character');
  return mark;
}

function isAuto(config: Config): boolean {
  return configuredMark(config).toLowerCase() === 'auto';
}

/** What starts a comment. Under `auto`, it is the first mark that starts no line of the user's `draft`. */
export function commentMark(config: Config, draft = ''): string {
  if (!isAuto(config)) return configuredMark(config);
  const lines = draft.replace(CONFLICTS_COMMENT, '').split('\n');
  return AUTO_MARKS.find((mark) => !lines.some((line) => line.startsWith(mark))) ?? '#';
}

/** Throws `bad-config` if no message could be written under these settings. */
export function checkMessageSettings(config: Config): void {
  cleanupMode(config);
  configuredMark(config);
}

export function commented(config: Config, lines: readonly string[], draft = ''): string {
  const mark = commentMark(config, draft);
  return lines.map((line) => `${mark}${/^[^\t]/.test(line) ? ' ' : ''}${line}\n`).join('');
}

/** Lines to put after `draft`, which `cleanMessage` takes out again. */
export function commentLines(config: Config, lines: readonly string[], draft = ''): string {
  const cut = [SCISSORS, 'Do not modify or remove the line above.', 'Everything below it will be ignored.', ''];
  return commented(config, cleanupMode(config) === 'scissors' ? [...cut, ...lines] : lines, draft);
}

export function conflictsComment(config: Config, paths: readonly string[]): string {
  const listed = paths.flatMap((path) => `\t${path}`.split('\n'));
  return `\n${commentLines(config, ['Conflicts:', ...listed])}`;
}

/** The lower-case names that `trailer.ALIAS.*` settings define: each alias, and its `key`. */
function configuredTrailers(config: Config): string[] {
  return config.settings.flatMap(({ key, value = '' }) => {
    const [, alias, field] = /^trailer\.(.+)\.(\w+)$/.exec(key) ?? [];
    return alias === undefined ? [] : [alias, ...(field === 'key' ? [value] : [])].map((name) => name.toLowerCase());
  });
}

/**
 * As git-interpret-trailers(1) defines it: all of the lines are trailers, or a quarter are and one of those is git's
 * own or is named in the settings.
 */
function isTrailerBlock(config: Config, paragraph: readonly string[]): boolean {
  const separators = config.get('trailer.separators') ?? ':';
  const nameOf = (line: string): string | undefined => {
    const [, name, next] = /^([A-Za-z0-9-]+)[ \t]*(.?)/.exec(line) ?? [];
    return next && separators.includes(next) ? name.toLowerCase() : undefined;
  };
  const configured = configuredTrailers(config);
  const isKnown = (line: string): boolean => {
    const name = nameOf(line);
    if (name !== undefined && configured.some((known) => known.startsWith(name))) return true;
    return /^(?:Signed-off-by: |\(cherry picked from commit )/.test(line);
  };
  const lines = paragraph.filter((line) => !/^\s/.test(line));
  const trailers = lines.filter((line) => isKnown(line) || nameOf(line) !== undefined);
  return trailers.length > 0 && trailers.length >= lines.length / (trailers.some(isKnown) ? 4 : 1);
}

/** Whether a new trailer joins the last paragraph of these lines. The subject is never a block of trailers. */
export function endsWithTrailers(config: Config, lines: readonly string[]): boolean {
  const lastBreak = lines.findLastIndex((line) => line.trim() === '');
  return lastBreak > 0 && isTrailerBlock(config, lines.slice(lastBreak + 1));
}

/** Adds `Signed-off-by` after the text and before any closing comments, unless the text already ends with it. */
export function signOff(config: Config, message: string, { name, email }: Signature): string {
  const trailer = `Signed-off-by: ${name} <${email}>`;
  const mark = commentMark(config);
  const lines = message.trimEnd().split('\n');
  const isText = (line: string, index: number) => line.trim() !== '' && !(index && line.startsWith(mark));
  const end = lines.findLastIndex(isText) + 1;
  // An empty message must stay so, since that is what stops the commit.
  if (end === 0 || lines[end - 1] === trailer) return message;
  const gap = endsWithTrailers(config, lines.slice(0, end)) ? [] : [''];
  return `${lines.toSpliced(end, 0, ...gap, trailer).join('\n')}\n`;
}

/**
 * Tidies a message as `commit.cleanup` asks. By default, comments are dropped from an `edited` message and kept in a
 * `given` one. One `prepared` in MERGE_MSG loses them too, except on its first line, where `-m '#12 …'` puts text.
 * `draft` is what `commentLines` was given.
 */
export function cleanMessage(
  config: Config,
  text: string,
  source: 'given' | 'prepared' | 'edited',
  draft = source === 'edited' ? '' : text,
): string {
  const mode = cleanupMode(config);
  if (mode === 'verbatim') return text;
  const mark = commentMark(config, draft);
  const stripsComments = mode === 'strip' || (mode === 'default' && source !== 'given');
  // Under `auto` the list of conflicts is still written with `#`, whichever mark is chosen later.
  const message = stripsComments && isAuto(config) ? text.replace(CONFLICTS_COMMENT, '') : text;
  const lines = message.split('\n').map((line) => line.replace(/[ \t\r]+$/, ''));
  const scissors = [mark, commentMark(config)].map((start) => `${start} ${SCISSORS}`);
  const cut = mode === 'scissors' && source !== 'given' ? lines.findIndex((line) => scissors.includes(line)) : -1;
  const kept = lines
    .slice(0, cut === -1 ? undefined : cut)
    .filter((line, index) => !stripsComments || !line.startsWith(mark) || (source === 'prepared' && index === 0));
  const tidy = kept.join('\n').replace(/\n{3,}/g, '\n\n');
  return tidy.replace(/^\n+|\n+$/g, '');
}
