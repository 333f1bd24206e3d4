import { type Key, useInput } from 'ink';
import { useRef } from 'react';

const NAMES: Partial<Record<keyof Key, string>> = {
  upArrow: 'up',
  downArrow: 'down',
  leftArrow: 'left',
  rightArrow: 'right',
  pageUp: 'page-up',
  pageDown: 'page-down',
  home: 'home',
  end: 'end',
  return: 'enter',
  escape: 'escape',
  backspace: 'backspace',
  // Ink's name for the byte that most terminals send for Backspace.
  delete: 'backspace',
};
const PASTE_START = '[200~';
const PASTE_END = '[201~';

function nameOfCharacter(character: string): string {
  if (character === '\r' || character === '\n') return 'enter';
  if (character === '\x7f' || character === '\b') return 'backspace';
  if (character === '\t') return 'tab';
  return character < ' ' ? `ctrl-${String.fromCharCode(character.charCodeAt(0) + 0x60)}` : character;
}

/** Keys typed quickly arrive as one input. */
function namesOf(input: string, key: Key): string[] {
  const named = Object.entries(NAMES).find(([flag]) => key[flag as keyof Key]);
  if (named) return [named[1]];
  if (key.tab) return [key.shift ? 'shift-tab' : 'tab'];
  if (key.ctrl) return [`ctrl-${input}`];
  // What is left of an escape sequence that Ink does not know, whose letters are no keys.
  const isSequence = /^\[[\d;?<>]*[ -/]*[@-~]$/.test(input) && input.length > 2;
  if (isSequence) return [];
  // Esc with a key close behind it cannot be told from Alt with that key.
  return [...(key.meta ? ['escape'] : []), ...Array.from(input, nameOfCharacter)];
}

/** Calls `onKey` with each key's character or name. Pasted text is kept apart, since its letters would be commands. */
export function useKeys(onKey: (key: string) => void, onPaste: (text: string) => void): void {
  const pasted = useRef<string>(undefined);
  useInput((input, key) => {
    if (input === PASTE_END) onPaste(pasted.current ?? '');
    if (input === PASTE_START || input === PASTE_END) pasted.current = input === PASTE_START ? '' : undefined;
    else if (pasted.current !== undefined) pasted.current += input;
    else for (const name of namesOf(input, key)) onKey(name);
  });
}
