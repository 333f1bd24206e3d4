import { visibleLines } from '../output.js';

const COLORS = { header: 1, position: 36, removed: 31, added: 32, plain: 0 };

/** Prepares a piece of a diff for output. Text, in and out, has one character for each byte. */
export type Painter = (text: string, role: keyof typeof COLORS) => string;

function safeForTerminal(text: string): string {
  return Buffer.from(visibleLines(Buffer.from(text, 'latin1').toString())).toString('latin1');
}

export function createPainter({ color, terminal }: { color: boolean; terminal: boolean }): Painter {
  return (text, role) => {
    const shown = terminal ? safeForTerminal(text) : text;
    return color && role !== 'plain' ? shown.replace(/[^\n]+/g, `\x1b[${COLORS[role]}m$&\x1b[m`) : shown;
  };
}
