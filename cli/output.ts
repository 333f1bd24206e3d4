import { fstatSync, writeSync } from 'node:fs';
import { PlaitError } from 'plait-merge';
import { quoteForShell } from '#internal';

const STDOUT = 1;
const STDERR = 2;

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
  return /^[\w@%+=:,./-]+$/.test(word) ? word : quoteForShell(word);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Looking at `process.stdout` loads Node's streams, so that is left until it may well be a terminal. */
function isTerminal(descriptor: number): boolean {
  if (process.platform !== 'win32' && !fstatSync(descriptor).isCharacterDevice()) return false;
  return (descriptor === STDOUT ? process.stdout : process.stderr).isTTY === true;
}

export function outputIsTerminal(): boolean {
  return isTerminal(STDOUT);
}

export function errorsGoToTerminal(): boolean {
  return isTerminal(STDERR);
}

export function wantsColor(): boolean {
  return isTerminal(STDOUT) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** Blocks until the bytes are written. Node's streams would add a quarter to the start-up time of a small command. */
function writeAll(descriptor: number, output: string | Uint8Array): void {
  const bytes = typeof output === 'string' ? Buffer.from(output) : output;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      // A reader that went away, as `head` does, is no error, and must not stop a merge halfway.
      if (code === 'EPIPE' || code === 'EOF' || (descriptor === STDERR && code !== 'EAGAIN')) return;
      if (code !== 'EAGAIN') throw new PlaitError('file-system', `Cannot write the output: ${message}`, { cause });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function write(descriptor: number, output: string | Uint8Array): void {
  // Only the streams know how to write Unicode to a Windows console.
  if (isTerminal(descriptor)) (descriptor === STDOUT ? process.stdout : process.stderr).write(output);
  else writeAll(descriptor, output);
}

/** Writes results to stdout as they are. */
export function print(output: string | Uint8Array): void {
  write(STDOUT, output);
}

/**
 * Writes users' text to stdout: byte for byte into a pipe or a file, and with its controls spelled out on a
 * terminal.
 */
export function printContent(content: Uint8Array): void {
  print(isTerminal(STDOUT) ? visibleLines(new TextDecoder().decode(content).replaceAll('\r\n', '\n')) : content);
}

export function printJson(value: unknown): void {
  const text = `${JSON.stringify(value, undefined, 2)}\n`;
  print(outputIsTerminal() ? visibleLines(text) : text);
}

/** Writes a message to stderr, safely for a terminal. */
export function tell(message: string): void {
  write(STDERR, `${visibleLines(message)}\n`);
}

export function tellError(error: unknown): void {
  const isExpected = error instanceof PlaitError || (error instanceof Error && 'syscall' in error);
  const message = error instanceof Error ? error.message : String(error);
  tell(`plait: ${isExpected ? message : `unexpected error: ${message}. Set PLAIT_DEBUG=1 to see where it arose.`}`);
  if (process.env.PLAIT_DEBUG) console.error(error);
}
