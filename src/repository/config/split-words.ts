import { badSetting } from './config.js';

const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;
const QUOTING = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/gs;

/** Splits a setting that holds a command line. Quotes and backslashes work as in a shell, and nothing is expanded. */
export function splitWords(key: string, line: string): string[] {
  if (line.replace(WORD, '').trim() !== '') throw badSetting(key, line, 'a command line whose quotes are all closed');
  return (line.match(WORD) ?? []).map((word) =>
    word.replace(QUOTING, (_, single, double, escaped) => single ?? escaped ?? double.replace(/\\(.)/gs, '$1')),
  );
}
