import { PlaitError } from 'plait-merge';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that a terminal would obey
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\p{Surrogate}/gu;

function escapeControl(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  // U+DC80 to U+DCFF stand for the bytes of a name that is not UTF-8.
  const isRawByte = code >= 0xdc80 && code <= 0xdcff;
  return `<${(isRawByte ? code & 0xff : code).toString(16).toUpperCase()}>`;
}

/** One line of users' text with its control characters spelled out, so that a terminal shows them and obeys none. */
export function visible(text: string): string {
  return text.replace(CONTROLS, escapeControl);
}

/** As `visible`, but line breaks and tabs stay. */
export function visibleLines(text: string): string {
  return text.replace(/[^\n\t]+/g, visible);
}

/** A word that a POSIX shell reads back unchanged. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function wantsColor(): boolean {
  return process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** Writes results to stdout as they are. */
export function print(output: string | Uint8Array): void {
  process.stdout.write(output);
}

/** Writes users' text to stdout: byte for byte into a pipe or a file, and with its controls spelled out on a terminal. */
export function printContent(content: Uint8Array): void {
  print(process.stdout.isTTY ? visibleLines(new TextDecoder().decode(content).replaceAll('\r\n', '\n')) : content);
}

/** Writes a message to stderr, safely for a terminal. */
export function tell(message: string): void {
  process.stderr.write(`${visibleLines(message)}\n`);
}

export function tellError(error: unknown): void {
  const isExpected = error instanceof PlaitError || (error instanceof Error && 'syscall' in error);
  const message = error instanceof Error ? error.message : String(error);
  tell(`plait: ${isExpected ? message : `unexpected error: ${message}. Set PLAIT_DEBUG=1 to see where it arose.`}`);
  if (process.env.PLAIT_DEBUG) console.error(error);
}
